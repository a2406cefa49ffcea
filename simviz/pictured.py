"""The hook through which Jupyter shows simviz's objects as pictures."""


class Pictured:
    """Base of the objects that a notebook draws."""

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        from simviz.render.notebook import bundle

        return bundle(self)
