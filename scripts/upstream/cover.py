# SPDX-License-Identifier: GPL-2.0-only
"""The cover letter: what the series is, what it cannot do, and how it was made."""

from collections.abc import Callable, Iterator

from upstream import panel_edp, panel_simple, prose
from upstream.table import READ_AS_TEXT, READ_WITH_FIGURES, Panel
from upstream.tree import Tree

SIMULATION = (
    "The script that made this series has tests, which do not run when it makes one. They put "
    "its output through checkpatch, W=1 builds and dt_binding_check, and boot the patched drivers "
    "under User-Mode Linux with simulated pins to check the modes, bus formats, delays and EDID "
    "match.")

# Documentation/process/generated-content.rst asks for the tools, their input, the prompts,
# the affected portions and the testing.
ORIGIN = (
    "A script of the out-of-tree driver panel-laptop generated every patch, every commit message "
    "and this letter. An LLM coding assistant wrote the script and its wording, hence the "
    "Assisted-by tags. In summary, it was prompted to write a driver for laptop panels from their "
    "datasheets, and to export them as a series for the in-tree drivers.")


def _per_limit(panels: list[Panel], limit: Callable[[Panel], str]) -> str:
    """Each distinct limit, with the panels that have it."""
    names: dict[str, list[str]] = {}
    for panel in panels:
        names.setdefault(limit(panel), []).append(panel.model)
    return "; ".join(f"{text} for {prose.listing(models)}"
                     for text, models in names.items() if text)


def _least(delay: str) -> Callable[[Panel], str]:
    return lambda panel: f"{ms} ms" if (ms := panel.delays[delay].least) else ""


def _most(delay: str) -> Callable[[Panel], str]:
    return lambda panel: f"{ms} ms" if (ms := panel.delays[delay].most) else ""


def _dimming(panel: Panel) -> str:
    if not panel.pwm_hz.most:
        return ""
    return f"{panel.pwm_hz.least}-{panel.pwm_hz.most} Hz and {panel.least_duty_percent} %"


def _delays_not_kept(tree: Tree, panels: list[Panel]) -> Iterator[str]:
    lvds = [panel for panel in panels if panel.is_lvds]
    led_lit = [panel for panel in panels if panel.has_led_supply]
    linger_ms = panel_simple.autosuspend_ms(tree) if lvds else 0
    hurried = [panel for panel in lvds if panel.delays["video-off-to-vdd-off"].most < linger_ms]
    for text, affected, limit in (
        (f"Maximum from video off to supply off: {{}}. panel-simple autosuspends, so the supply "
         f"stays on for {linger_ms} ms or more.", hurried, _most("video-off-to-vdd-off")),
        ("Minimum from video off to supply off: {}. panel-simple has no such delay.",
         lvds, _least("video-off-to-vdd-off")),
        ("Maximum from supply on to video: {}. Nothing bounds it, and after an EDID read the "
         "supply stays on without video.", panels, _most("vdd-to-video")),
        ("Minimum from LED supply on to PWM on: {}.", led_lit, _least("led-to-pwm")),
        ("Minimum from PWM off to LED supply off: {}.", led_lit, _least("pwm-off-to-led-off")),
        ("Minimum from PWM on to backlight enable: {}. The board has to set "
         "post-pwm-on-delay-ms.", panels, _least("pwm-to-enable")),
        ("Minimum from backlight disable to PWM off: {}. The board has to set "
         "pwm-off-delay-ms.", panels, _least("enable-off-to-pwm-off")),
    ):
        if limits := _per_limit(affected, limit):
            yield text.format(limits)

    # A datasheet that gives neither gap may draw the backlight as one signal, without an order.
    if ordered := [panel.model for panel in led_lit
                   if panel.delays["led-to-pwm"].least or panel.delays["pwm-to-enable"].least]:
        yield (f"The order of LED supply and PWM: {prose.listing(ordered)}. The supply should rise "
               "first and fall last, and pwm-backlight does the opposite.")


def _limits_not_kept(tree: Tree, panels: list[Panel], assumed: bool) -> Iterator[str]:
    """Either those that the table assumes, or those of the datasheets."""
    sequenced = [panel for panel in panels if panel.assumes_delays == assumed]
    dimmed = [panel for panel in panels if panel.assumes("pwm", "duty", "all limits") == assumed]
    yield from _delays_not_kept(tree, sequenced)
    if limits := _per_limit(dimmed, _dimming):
        yield (f"PWM frequency and minimum duty: {limits}. These are left to the board's backlight "
               "node.")
    if not assumed and any(panel.is_lvds for panel in sequenced):
        yield ("The levels of other pins, such as a self-test input. The binding has no property "
               "for them, so the board has to tie them.")


def _inputs(tree: Tree, panels: list[Panel]) -> Iterator[str]:
    yield f"The source of Linux {tree.version}."
    yield "That driver's table, which has the values of each panel above."
    for read, how in ((READ_AS_TEXT, "as text only, without the figures"),
                      (READ_WITH_FIGURES, "with the figures")):
        if models := [panel.model for panel in panels if panel.compatible in read]:
            yield (f"For the {prose.listing(models)}, the assistant typed in those values from the "
                   f"datasheet, which it read {how}.")
    for panel in panels:
        if panel.assumed:
            yield f"For the {panel.model}, what is assumed and in no datasheet: {panel.assumed}."
    if any(map(panel_edp.shares_its_id, panels)):
        yield ("The EDID IDs that several models share, from the Linux Hardware Project's "
               f"collection: {panel_edp.EDID_COLLECTION}")
    if panels[0].tested_on:
        yield "The sender's own statement of where this was tested."


def letter(tree: Tree, panels: list[Panel]) -> str:
    what = panels[0].name if len(panels) == 1 else f"{len(panels)} laptop panels"
    return prose.message(f"drm/panel: Add {what}", [
        prose.bullets("Laptop panels get reused with single-board computers. This series adds:",
                      [f"{panel.name}, {panel.description}, to "
                       f"{'panel-simple' if panel.is_lvds else 'panel-edp'}" for panel in panels]),
        prose.testing(panels[0]), SIMULATION,
        prose.bullets("The datasheets also ask for the following, which the in-tree drivers "
                      "cannot keep to:", list(_limits_not_kept(tree, panels, assumed=False))),
        prose.bullets("The following limits are only assumed. The in-tree drivers miss them:",
                      list(_limits_not_kept(tree, panels, assumed=True))),
        ORIGIN, prose.bullets("The script's inputs are:", list(_inputs(tree, panels)))])
