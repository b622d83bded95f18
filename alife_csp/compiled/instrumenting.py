"""What numba adds to a user's function while it compiles it. None of it changes the result.

- Before each line, `me._at_line(line)`: machine code has no traceback, and an error needs a place.
- In each `while` loop, `me._at_loop()`: machine code notices neither Ctrl-C nor the time limit.
- `views.set_attribute` in place of each assignment to an attribute.

`me` is the function's first argument that has these methods, if it has one.
"""

from typing import Any

from numba.core import ir
from numba.core.analysis import compute_cfg_from_blocks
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


@register_pass(mutates_CFG=False, analysis_only=False)
class _Instrument(FunctionPass):
    _name = "alife_csp_instrument"

    def __init__(self) -> None:
        FunctionPass.__init__(self)

    def run_pass(self, state: Any) -> bool:
        blocks = state.func_ir.blocks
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
