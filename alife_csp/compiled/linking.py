"""A numba pipeline that leaves a kernel's machine code to the entry that uses it.

numba optimises and assembles each function together with all that it calls, so a kernel ten calls
deep is done ten times over. Only entries are ever run, and skipping the rest makes the first
compilation two to three times faster. This leans on numba's private parts, so versions that we have
not tried get the ordinary pipeline: the same runs, after a longer wait.
"""

from typing import Any

import llvmlite.binding as llvm
import numba
from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler

TRIED_VERSIONS = {(0, 68)}


class _LinkOnlyLibrary(JITCodeLibrary):
    _final_module: Any
    attributes: tuple[str, ...]

    def add_ir_module(self, module: Any) -> None:
        for function in module.functions:
            if not function.is_declaration and function.linkage != "linkonce_odr":
                for attribute in self.attributes:
                    function.attributes.add(attribute)
        super().add_ir_module(module)

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True
        self._get_module_for_linking()  # keeps the code, for callers to link
        # numba still looks up the function's environment variable, so that much is assembled.
        variables = self._final_module.global_variables
        stub = "\n".join(str(each) for each in variables if "NumbaEnv" in each.name)
        self._final_module = llvm.parse_assembly(stub)
        super()._finalize_final_module()


def kernel_options(*attributes: str) -> dict[str, Any]:
    """numba's options for kernels that are to have these LLVM function attributes."""
    if numba.version_info.short not in TRIED_VERSIONS:
        return {"forceinline": "alwaysinline" in attributes}

    class LinkOnlyCompiler(Compiler):
        def compile_extra(self, func: Any) -> Any:
            state: Any = self.state
            state.library = _LinkOnlyLibrary(state.targetctx.codegen(), func.__qualname__)
            state.library.attributes = attributes
            state.library.enable_object_caching()
            return super().compile_extra(func)

    # Not `forceinline`: numba compiles a callee again for each caller with other options.
    return {"pipeline_class": LinkOnlyCompiler}
