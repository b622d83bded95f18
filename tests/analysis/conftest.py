import pytest


@pytest.fixture
def drawn(monkeypatch):
    """The figures that outputs would save, by name. Saving is most of their cost."""
    figures = {}
    monkeypatch.setattr(
        "experiments.analysis.style.save",
        lambda figure, folder, name, **_: figures.update({name: figure}),
    )
    return figures
