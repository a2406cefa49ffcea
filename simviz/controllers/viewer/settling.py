"""Settle what the reader had to guess, as ``--initial`` and ``--node-labels`` do."""

import re
from dataclasses import replace

from simviz.controllers.viewer.open_run import OpenRun
from simviz.formats.document import Request
from simviz.formats.names import QUOTED, quote, unquote

_MEANINGS = {
    None: "tell from the drawing",
    "names": "they only name the states",
    "propositions": "what is true in each state",
    "outputs": "the outputs of a Moore machine",
}


async def settle(run: OpenRun) -> None:
    ask = _initial
    if run.source.good.format == "dot":
        topics = ("Which states are initial", _initial), ("What the node labels are", _node_labels)
        if not (chosen := await run.host.choose("How to read the file", topics)):
            return
        ask = chosen
    if not (request := await ask(run)):
        return
    good = replace(run.source.good, request=request)
    loaded = await run.host.work("Reading", lambda _: good.again(good.text, run.source.name))
    run.stepping.rerun(await run.host.work("Preparing", lambda _: run.same_run(loaded.lts)))
    run.source.good = loaded


async def _initial(run: OpenRun) -> Request | None:
    lts, request = run.source.good.lts, run.source.good.request

    def parse(text: str) -> Request:
        names = tuple(map(unquote, re.findall(rf"{QUOTED}|\S+", text)))
        for name in names:
            lts.state_index(name)
        return replace(request, initial=names)

    prompt = "Their names, in place of what the file says. With none, it is read as before."
    now = " ".join(quote(lts.states[q]) for q in lts.initials)
    return await run.host.ask("Initial states", prompt, parse, now)


async def _node_labels(run: OpenRun) -> Request | None:
    request = run.source.good.request
    options = [
        (f"{kind or 'guess':14}{meaning}", replace(request, node_labels=kind))
        for kind, meaning in _MEANINGS.items()
    ]
    return await run.host.choose(
        "Node labels", options, "", [*_MEANINGS].index(request.node_labels)
    )
