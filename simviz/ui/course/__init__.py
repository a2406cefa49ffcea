"""The course on screen: the list of lessons, a lesson, predict mode and practice."""
