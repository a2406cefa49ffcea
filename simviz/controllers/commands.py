"""Every command, with its keys and its words. The terminal and the page both read this table.

A letter means one thing, wherever it is pressed. VS Code keeps ctrl+p, f1 and ctrl+q from its
terminal, so their commands have a second key.
"""

from enum import Enum

_KEY_NAMES = {
    "left": "←",
    "right": "→",
    "up": "↑",
    "down": "↓",
    "escape": "esc",
    "pageup": "pgup",
    "pagedown": "pgdn",
}


class Command(Enum):
    """Its keys with spaces between, its title, its heading in the help, and its word in a hint bar.

    A command with no such word stays out of the bar.
    """

    def __init__(self, keys: str, title: str, group: str, hint: str = "") -> None:
        self._keys, self.title, self.group, self.hint = keys, title, group, hint

    @property
    def keys(self) -> list[str]:
        return self._keys.split()

    @property
    def key_names(self) -> list[str]:
        """The keys as they are shown."""
        keys = (key.rpartition("+") if len(key) > 1 else ("", "", key) for key in self.keys)
        return [held + plus + _KEY_NAMES.get(key, key) for held, plus, key in keys]

    @property
    def key(self) -> str:
        """The key to name in a sentence."""
        return self.key_names[0]

    HELP = "? f1", "Show the keys", "App", "help"
    PALETTE = ": ctrl+p", "Search all commands", "App"
    THEME = "t", "Switch between light and dark", "App"
    QUIT = "q ctrl+q", "Quit", "App", "quit"

    OPEN_ENTRY = "enter", "Open what is highlighted", "Home", "open"
    COURSE = "l", "Take the course", "Home", "lessons"
    PRACTISE = "P", "Practise on a fresh exercise", "Home", "practise"
    NEW_SYSTEM = "N", "Write a new system", "Home", "new"

    NEXT = "right pagedown", "Next step", "Stepping", "next"
    PREVIOUS = "left pageup", "Previous step", "Stepping", "back"
    NEXT_CHANGE = ".", "Next change: a split or a deletion", "Stepping", "next change"
    PREVIOUS_CHANGE = ",", "Previous change", "Stepping", "previous"
    FIRST = "home", "First step", "Stepping"
    LAST = "end", "Last step: the result", "Stepping"
    NEXT_LETTER = "]", "Next letter", "Stepping"
    PREVIOUS_LETTER = "[", "Previous letter", "Stepping"
    NEXT_ITERATION = "}", "Next iteration", "Stepping"
    PREVIOUS_ITERATION = "{", "Previous iteration", "Stepping"
    GO_TO = "g", "Go to a step", "Stepping"
    PLAY = "space", "Play or pause", "Stepping", "play"
    FASTER = ">", "Play faster", "Stepping"
    SLOWER = "<", "Play slower", "Stepping"

    WHY = "w", "Why does one state simulate another, or not?", "Ask", "why"
    PREDICT = "p", "Predict the next steps", "Ask", "predict"
    GAME = "G", "Play the simulation game", "Ask", "game"
    COMPARE = "c", "Compare with a file, or two states", "Ask"
    CHECK = "k", "Check my answer: is it a simulation?", "Ask"
    FORMULA = "F", "Light the states that satisfy a formula", "Ask"
    COST = "$", "Cost of each algorithm", "Ask"
    JUMP = "j", "Jump to the step that removes the pair", "Ask"

    EDIT = "e", "Edit the system and rerun", "Files", "edit"
    SAVE = "ctrl+s", "Save the edited system", "Files"
    SETTLE = "I", "Set the initial states, or what node labels are", "Files"
    EXPORT = "x", "Export this step or the run", "Files", "export"
    REDUCE = "m", "Reduce to the smallest equivalent system", "Files"
    OPEN_FILE = "o", "Open a file", "Files", "file"
    BROWSER = "W", "Open this step in a browser", "Files"

    ALGORITHM = "v", "Switch algorithm or version", "Run", "algorithm"
    ORDER = "O", "Switch the order in which B is picked", "Run"
    RELATION = "r", "Switch relation", "Run"
    CHOOSE_BLOCK = "B", "Choose the next B yourself", "Run"
    AS_PRINTED = "D", "Run as printed, with the paper's defects", "Run"
    BREAKPOINTS = "!", "Set or clear breakpoints", "Run"
    NEXT_BREAKPOINT = ")", "Run on to a breakpoint", "Run"
    PREVIOUS_BREAKPOINT = "(", "Run back to a breakpoint", "Run"

    ENLARGE = "z", "Fill the screen with the focused panel", "Panels", "enlarge"
    FILL_GRAPH = "1", "Fill the screen with the graph", "Panels"
    FILL_CODE = "2", "Fill the screen with the pseudocode", "Panels"
    FILL_TREE = "3", "Fill the screen with the partition tree", "Panels"
    FILL_REL = "4", "Fill the screen with the Rel matrix", "Panels"
    FILL_SETS = "5", "Fill the screen with the sets", "Panels"
    HASSE = "R", "Show or hide the result's Hasse diagram", "Panels"
    INVARIANTS = "i", "Show or hide the invariants", "Panels"
    RESTORE = "escape", "Restore the panels, unselect, or go back", "Panels"

    LIST_MOVES = "f", "Switch between the graph and a list of its moves", "Graph"
    ZOOM_IN = "+ =", "Zoom in", "Graph"
    ZOOM_OUT = "-", "Zoom out", "Graph"
    FIT = "0", "Go back to the view that fits", "Graph"
    PAN_LEFT = "shift+left H", "Pan left", "Graph"
    PAN_RIGHT = "shift+right L", "Pan right", "Graph"
    PAN_UP = "shift+up K", "Pan up", "Graph"
    PAN_DOWN = "shift+down J", "Pan down", "Graph"

    LEAVE_EDITOR = "escape", "Back to the run", "Editor", "back to the run"
    SAVE_TEXT = "ctrl+s", "Save", "Editor", "save"
    TO_ERROR = "f8", "Go to the error", "Editor", "go to error"
    HELP_TYPING = "f2 f1", "Show the keys", "App", "help"
    QUIT_TYPING = "f4 ctrl+q", "Quit", "App", "quit"

    HAND_IN = "enter", "Back to the lesson", "Game", "back to lesson"
    MOVE = "enter", "Play the highlighted move", "Game", "play"
    UNDO = "u backspace", "Take back my last move", "Game", "undo"
    RESTART = "home", "Start again", "Game", "restart"
    SWAP = "S", "Change sides", "Game", "swap sides"

    SUBMIT = "enter", "Check my answer", "Question", "check"
    START_GAME = "enter", "Play the game", "Question", "play"
    ONWARD = "enter right", "Go on", "Question", "next"
    YES = "y", "Answer yes", "Question", "yes"
    NO = "n", "Answer no", "Question", "no"
    MARK = "space", "Mark or unmark (or click)", "Question", "mark"
    HINT = "h", "Give a hint", "Question", "hint"
    REVEAL = "a", "Show the answer", "Question", "answer"
    HINT_TYPING = "ctrl+t", "Give a hint, while typing", "Question", "hint"
    REVEAL_TYPING = "ctrl+r", "Show the answer, while typing", "Question", "answer"
    UP = "up", "Move up", "Question"
    DOWN = "down", "Move down", "Question"
    LEFT = "left", "Move left, while marking", "Question"
    RIGHT = "right", "Move right, while marking", "Question"
    READ_BACK = "pageup", "Scroll the text up", "Question"
    READ_ON = "pagedown", "Scroll the text down", "Question"

    BACK = "b left ctrl+b", "Previous page", "Pages", "back"
    BACK_TYPING = "ctrl+b", "Previous page, while typing", "Pages", "back"
    SKIP = "s ctrl+n", "Skip to the next page", "Pages", "skip"
    SKIP_ITERATION = "}", "Skip to the next iteration", "Pages"
    STEP_THROUGH = "V", "Step through this run in the viewer", "Pages"
    LEAVE = "escape", "Leave", "Pages", "leave"

    NEW_EXERCISE = "N", "Start a new exercise", "Practice", "new"
    RESIZE = "#", "Start one of another size", "Practice"
    WORKSHEET = "x", "Export a worksheet and its solution", "Practice", "export"

    START_LESSON = "enter", "Start or continue the lesson", "Course", "start"
    OTHER_ROUTE = "right left", "Show another path through the course", "Course", "other path"
    FORGET = "delete backspace", "Forget my progress in this lesson", "Course", "forget"
