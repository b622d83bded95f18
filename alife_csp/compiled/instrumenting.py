"""What numba adds to a user's function while it compiles it. None of it changes the result.

- Before each line, `me._at_line(line)`: machine code has no traceback, and an error needs a place.
- In each `while` loop, `me._at_loop()`: machine code notices neither Ctrl-C nor the time limit.
- `views.set_attribute` in place of each assignment to an attribute.
- A check before the use of a variable that may have no value. numba would take 0, or crash.

`me` is the function's first argument that has these methods, if it has one.
"""

from typing import Any

from numba.core import ir
from numba.core.analysis import compute_cfg_from_blocks, compute_use_defs
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import InlineClosureLikes

from alife_csp.compiled.jit import kernel
from alife_csp.compiled.views import set_attribute


@kernel
def _at_line(me: Any, line: int) -> None:
    me._at_line(line)


@kernel
def _at_loop(me: Any) -> None:
    me._at_loop()


@kernel
def _check_value(has_value: bool) -> None:
    if not has_value:
        raise UnboundLocalError


@register_pass(mutates_CFG=False, analysis_only=False)
class _Instrument(FunctionPass):
    _name = "alife_csp_instrument"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        blocks = state.func_ir.blocks
        _check_variables(blocks)
        me = _keep_agent(blocks[min(blocks)], state.func_ir.arg_names, state.args)
        loops = compute_cfg_from_blocks(blocks).loops()
        for label, block in blocks.items():
            is_while = label in loops and not any(block.find_exprs("iternext"))
            old, block.body, line = block.body, [], None
            for statement in old:
                is_argument = isinstance(getattr(statement, "value", None), ir.Arg)
                if me and state.notes_lines and not is_argument and statement.loc.line != line:
                    line = statement.loc.line
                    _add_call(block, statement.loc, _at_line, me, line)
                if me and is_while and statement is old[-1]:
                    _add_call(block, statement.loc, _at_loop, me)
                if isinstance(statement, ir.SetAttr):
                    parts = statement.target, statement.attr, statement.value
                    _add_call(block, statement.loc, set_attribute, *parts)
                else:
                    block.append(statement)
        state.func_ir._definitions = build_definitions(blocks)
        return True


def _check_variables(blocks: Any) -> None:
    """Give each variable that may have no value a flag that tells, and check it before each use.

    A mere copy takes the flag along: Python makes one of a name that a comprehension uses again.
    """
    entry = blocks[min(blocks)]
    flags = {name: entry.scope.make_temp(entry.loc) for name in sorted(_perhaps_unset(blocks))}
    for block in blocks.values():
        old, block.body = block.body, []
        for statement in old:
            place, copied = statement.loc, _copied_by(statement)
            target = statement.target.name if isinstance(statement, ir.Assign) else None
            read = [each.name for each in statement.list_vars()]
            if target:
                read.remove(target)
            for name in sorted(flags.keys() & set(read) - {copied}):
                _add_call(block, place, _check_value, flags[name])
            block.append(statement)
            if target in flags:
                has_value = flags[copied] if copied in flags else ir.Const(True, place)
                block.append(ir.Assign(has_value, flags[target], place))
    for flag in flags.values():
        entry.prepend(ir.Assign(ir.Const(False, entry.loc), flag, entry.loc))


def _perhaps_unset(blocks: Any) -> set[str]:
    """The variables with a use that no one assignment always comes before, and their copies."""
    found, before = compute_use_defs(blocks), compute_cfg_from_blocks(blocks).dominators()
    names = {
        name
        for label in before
        for name in found.usemap[label]
        if not any(name in found.defmap[earlier] for earlier in before[label] - {label})
    }
    statements = [each for block in blocks.values() for each in block.body]
    while more := {each.target.name for each in statements if _copied_by(each) in names} - names:
        names |= more
    return names


def _copied_by(statement: Any) -> str | None:
    """The name b, if the statement is `a = b`."""
    is_copy = isinstance(statement, ir.Assign) and isinstance(statement.value, ir.Var)
    return statement.value.name if is_copy else None


def _keep_agent(entry: Any, names: Any, kinds: Any) -> Any:
    """Put the argument `me` in a variable that the user cannot assign to. Return that, or None."""
    for index, kind in enumerate(kinds):
        if hasattr(getattr(kind, "view", None), "_at_line"):
            me = entry.scope.make_temp(entry.loc)
            entry.prepend(ir.Assign(ir.Arg(names[index], index, entry.loc), me, entry.loc))
            return me
    return None


def _add_call(block: Any, place: Any, function: Any, *arguments: Any) -> None:
    def variable(value: Any) -> Any:
        target = block.scope.redefine("$instrument", place)
        block.append(ir.Assign(value, target, place))
        return target

    given = [
        each if isinstance(each, ir.Var) else variable(ir.Const(each, place)) for each in arguments
    ]
    callee = variable(ir.Global(function.__name__, function, place))
    variable(ir.Expr.call(callee, given, (), place))


class HelperCompiler(CompilerBase):
    """For a function that a user's rule or behaviour calls. An error names the caller's line."""

    notes_lines = False

    def define_pipelines(self) -> list[Any]:
        self.state.notes_lines = self.notes_lines
        passes = DefaultPassBuilder.define_nopython_pipeline(self.state)
        passes.add_pass_after(_Instrument, InlineClosureLikes)
        passes.finalize()
        return [passes]


class MainCompiler(HelperCompiler):
    """For the rule or behaviour itself."""

    notes_lines = True
