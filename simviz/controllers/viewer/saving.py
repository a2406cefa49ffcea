"""Save the system's text, and take up what another program has saved."""

import os
from dataclasses import replace

from simviz import formats
from simviz.controllers.activity import confirmed
from simviz.controllers.commands import Command
from simviz.controllers.paths import ask_path
from simviz.controllers.viewer.open_run import OpenRun
from simviz.engine.recording.trace import Trace
from simviz.errors import InputError


async def save(run: OpenRun) -> bool:
    host, source, path = run.host, run.source, run.source.own_path
    if path and not source.unsaved and os.path.lexists(path):
        host.tell("There is nothing new to save.")
        return True
    if path and source.changed_on_disk():
        prompt = f"{source.name} has been changed by something else since it was read."
        overwrite = await confirmed(host, "Save", prompt, "Save under another name", "Overwrite it")
        if overwrite is None:
            return False
        path = path if overwrite else None
    prompt = "The file to write:"
    while path := path or await ask_path(host, "Save as", prompt, source.suggested_name):
        try:
            source.save(path)
        except InputError as error:
            path, prompt = None, error.notice()
            continue
        host.tell(f"Saved {path}.")
        if (old := run.trace).original.name != source.title:
            renamed = replace(old.original, name=source.title)
            trace = Trace(renamed, old.options, old.relation, old.tau)
            run.stepping.load(trace, run.stepping.index)
        return True
    return False


async def settle(run: OpenRun) -> bool:
    """Ask what becomes of unsaved edits; False if the user would rather stay."""
    if not run.source.unsaved:
        return True
    options = [("Save them", "save"), ("Discard them", "discard"), ("Stay", "stay")]
    prompt = f"{run.source.name} has edits that are not saved."
    answer = await run.host.choose("Unsaved edits", options, prompt)
    return answer == "discard" or (answer == "save" and await save(run))


async def take_from_disk(run: OpenRun) -> bool:
    """Put the file's text in place of the source's, if it is new and no edit would be lost."""
    source, host = run.source, run.host
    if source.deleted:
        source.saved = ""
        again = f"The system is still here, and {Command.SAVE.key} saves it again."
        host.tell(f"{source.name} has been deleted or moved. {again}", problem=True)
        return False
    text = await host.work("Reading", lambda _: formats.read_text(str(source.path)))
    if text == source.saved:
        return False
    if source.unsaved and text != source.text:
        prompt = f"{source.name} has changed on disk, and you have unsaved edits here."
        theirs = "Load the file, and drop my edits"
        if not await confirmed(host, "The file has changed", prompt, "Keep my edits", theirs):
            return False
    source.text = source.saved = text
    return True
