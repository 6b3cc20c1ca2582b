"""Runs a target of tests/fuzzing.py under Atheris: harness.py BUILD files|core [libFuzzer's options]."""

import importlib.util
import pkgutil
import sys
from pathlib import Path

import atheris

ROOT = Path(__file__).resolve().parents[1]


def main() -> None:
    build, target = Path(sys.argv[1]), sys.argv[2]
    sys.path[:0] = [str(ROOT / "src"), str(ROOT / "tests")]
    spec = importlib.util.spec_from_file_location("equicode._core", next(build.glob("_core*.so")))
    core = sys.modules["equicode._core"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(core)
    with atheris.instrument_imports(include=["equicode"] if target == "files" else ["fuzzing"]):
        import equicode
        import equicode.formats

        equicode._core = core
        for module in pkgutil.walk_packages(equicode.formats.__path__, "equicode.formats."):
            importlib.import_module(module.name)
        fuzzing = importlib.import_module("fuzzing")
    corpus = build / f"corpus-{target}"
    corpus.mkdir(exist_ok=True)
    calls = [bytes([call, *range(60)]) for call in range(len(fuzzing.CALLS))]
    for number, seed in enumerate(fuzzing.sample_files() if target == "files" else calls):
        (corpus / f"seed-{number}").write_bytes(seed)
    options = [f"-artifact_prefix={build}/", "-max_len=1200", "-timeout=20", *sys.argv[3:], str(corpus)]
    atheris.Setup([sys.argv[0], *options], fuzzing.read_file if target == "files" else fuzzing.call_core)
    atheris.Fuzz()


if __name__ == "__main__":
    main()
