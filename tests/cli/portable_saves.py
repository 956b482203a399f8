"""A game left on one processor resumes on the others, exactly as it would have at home.

BUILDS holds one command for each processor, separated by colons.
"""
import os
import shutil
import subprocess
import unittest

from support import SOURCE, Case

BUILDS = os.environ["BUILDS"].split(":")


class PortableSaves(Case):
    def replay(self, build, state, script):
        """Returns the last picture."""
        picture = self.folder / "last.png"
        script = self.write("script", f"{script}\npng {picture}\n")
        subprocess.run(
            [*build.split(), "replay", script, "--config", self.config, "--size", "320x240"],
            env=dict(self.environment, STATE_DIRECTORY=str(state)),
            check=True,
        )
        return picture.read_bytes()

    def resume(self, build, state):
        shutil.rmtree(self.state, ignore_errors=True)
        shutil.copytree(state, self.state)
        picture = self.replay(build, self.state, "wait 30")
        self.assertEqual(list(self.state.rglob("*.damaged*")), [])
        return picture

    def test_every_build_resumes_what_every_other_saved(self):
        for name, platform in ("cutoff", "vip"), ("dockhand", "superchip"), ("jamfall", "xochip"):
            rom = SOURCE / f"roms/{name}.ch8"
            self.config = self.write(
                "config",
                f'kiosk = {{ autostart = "{rom}"; }};'
                f'games = ( {{ rom = "{rom}"; platform = "{platform}"; }} );',
            )
            afresh = self.replay(BUILDS[0], self.folder / name, "wait 30")
            for number, saver in enumerate(BUILDS):
                with self.subTest(game=name, saver=saver):
                    state = self.folder / f"{name}-{number}"
                    self.replay(saver, state, "wait 120\npress a\nwait 60")
                    pictures = {self.resume(loader, state) for loader in BUILDS}
                    self.assertEqual(len(pictures), 1)
                    self.assertNotIn(afresh, pictures)


if __name__ == "__main__":
    unittest.main()
