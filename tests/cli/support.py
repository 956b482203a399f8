"""What the command-line tests share: a scratch folder, and the program run inside it."""
import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(__file__).resolve().parents[2]
PROGRAM = [
    *shlex.split(os.environ.get("EMULATOR", "")),
    os.environ.get("CHIP8_ARCADE", str(SOURCE / "build/chip8-arcade")),
]


class Case(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.state = self.folder / "state"
        self.environment = dict(
            os.environ,
            STATE_DIRECTORY=str(self.state),
            CHIP8_ARCADE_MEDIA=str(self.folder / "media"),
            DBUS_SYSTEM_BUS_ADDRESS=f"unix:path={self.folder}/no-bus",
        )

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def rom(self, name, words):
        """Writes a ROM given in hex, such as "6001 1202"."""
        return self.write(name, bytes.fromhex(words))

    def arcade(self, *arguments, status=0):
        """Runs the program and checks its exit status."""
        done = subprocess.run(
            [*PROGRAM, *map(str, arguments)],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            timeout=600,
        )
        self.assertEqual(done.returncode, status, done.stderr)
        return done
