"""What the viewer's keys open. Each tool is a coroutine that takes the viewer."""
