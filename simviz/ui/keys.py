"""What can be done while stepping through a run, and how to read the panels."""

from simviz.ui.actions import COMMON, VIEWING, Action

_STEPPING = (
    Action("step(1)", "right,pagedown", "Next step", "Stepping", "next"),
    Action("step(-1)", "left,pageup", "Previous step", "Stepping", "back"),
    Action("first", "home", "First step", "Stepping"),
    Action("last", "end", "Last step: the result", "Stepping"),
    Action("skip('letter', 1)", "]", "Next letter", "Stepping"),
    Action("skip('letter', -1)", "[", "Previous letter", "Stepping"),
    Action("skip('iteration', 1)", "}", "Next iteration", "Stepping"),
    Action("skip('iteration', -1)", "{", "Previous iteration", "Stepping"),
    Action("tool('run.go_to')", "g", "Go to a step", "Stepping"),
    Action("play", "space", "Play or pause", "Stepping", "play"),
    Action("speed(1)", ">", "Play faster", "Stepping"),
    Action("speed(-1)", "<", "Play slower", "Stepping"),
)
_ASKING = (
    Action(
        "tool('questions.why')", "w", "Why does one state simulate another, or not?", "Ask", "why"
    ),
    Action("tool('questions.predict')", "p", "Predict the next steps", "Ask", "predict"),
    Action("tool('questions.game')", "a", "Play the simulation game", "Ask", "game"),
    Action("tool('questions.compare')", "c", "Compare with a file, or two states", "Ask"),
    Action("tool('questions.check')", "k", "Check my answer: is it a simulation?", "Ask"),
    Action("tool('questions.cost')", "$", "Cost of the three versions", "Ask"),
    Action("invariants", "i", "Show or hide the invariants", "Ask"),
)
_FILES = (
    Action("tool('files.edit')", "e", "Edit the system and rerun", "Files", "edit"),
    Action("tool('files.save')", "ctrl+s", "Save the edited system", "Files"),
    Action("tool('exporting.export')", "x", "Export this step or the run", "Files", "export"),
    Action("tool('files.reduce')", "m", "Reduce to the smallest equivalent system", "Files"),
    Action("tool('files.open_another')", "O", "Open a file", "Files"),
)
_RUN = (
    Action("tool('run.version')", "v", "Switch version", "Run", "version"),
    Action("tool('run.order')", "o", "Switch the order in which B is picked", "Run"),
    Action("tool('run.relation')", "r", "Switch to plain, ready or weak simulation", "Run"),
    Action("tool('run.choose_block')", "B", "Choose the next B yourself", "Run"),
    Action("tool('run.as_printed')", "D", "Run as printed, with the paper's defects", "Run"),
    Action("tool('breakpoints.edit')", "b", "Set or clear breakpoints", "Run"),
    Action("tool('breakpoints.forwards')", "n", "Run on to a breakpoint", "Run"),
    Action("tool('breakpoints.backwards')", "N", "Run back to a breakpoint", "Run"),
)
_PANELS = (
    Action("fill(None)", "z", "Fill the screen with the focused panel", "Panels", "enlarge"),
    Action("fill('graph')", "1", "Fill the screen with the graph", "Panels"),
    Action("fill('code')", "2", "Fill the screen with the pseudocode", "Panels"),
    Action("fill('tree')", "3", "Fill the screen with the partition tree", "Panels"),
    Action("fill('rel')", "4", "Fill the screen with the Rel matrix", "Panels"),
    Action("fill('sets')", "5", "Fill the screen with the Remove sets", "Panels"),
    Action("close_up", "f", "Show or hide the close-up of this step", "Panels"),
    Action("hasse", "h", "Show or hide the result's Hasse diagram", "Panels"),
    Action("back", "escape", "Restore the panels, unselect, or go back", "Panels"),
)

ACTIONS = (*_STEPPING, *_ASKING, *_FILES, *_RUN, *_PANELS, *VIEWING, *COMMON)

GUIDE = (
    (
        "Selecting",
        "Click a state, block or cell to light it in every panel. Or press tab to reach a panel, "
        "and ↑ ↓ within it; in Rel, shift+← and shift+→ move across. Enter on a cell asks why. "
        "Enter on a line of the algorithm sets a breakpoint.",
    ),
    (
        "Graph",
        "A state shows its name and its block, and [brackets] if the step is about it. → marks "
        "the initial state, ✓ an accepting one, ↺ a loop. A lit move is solid if it lands in U, "
        "and dashed if not. The wheel zooms, and dragging pans.",
    ),
    (
        "Partition",
        "Each leaf is a block. Each inner node (n0, n1, …) was a block until a letter split it.",
    ),
    (
        "Rel",
        "● the column may still simulate the row. ✗ this step removed the pair. ○ it is removed, "
        "and waits in the row's NotRel. · it is removed and dealt with.",
    ),
    (
        "Remove sets",
        "S is the worklist, and B the block picked from it. U is ∪B.Rel as it was then: the states "
        "that may still simulate those of B. a.Remove holds the states with an a-move into "
        "B.NotRel and none into U. a.PreB holds those with an a-move into B.",
    ),
    ("Timeline", "◆ marks a split. Click anywhere on it to go there."),
)
