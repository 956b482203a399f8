"""What `quickstart` asks apt for, given a package database of the test's own."""
import os
import shutil
import subprocess
import unittest

from support import SOURCE, Case


@unittest.skipUnless(shutil.which("dpkg-query"), "needs dpkg")
class Packages(Case):
    def command(self, name, script):
        path = self.folder / name
        path.write_text(f"#!/bin/sh\n{script}\n")
        path.chmod(0o755)

    def asked_for(self, installed):
        """`installed` maps package names to their architectures."""
        (self.folder / "status").write_text("".join(
            f"Package: {name}\nStatus: install ok installed\nVersion: 1\n"
            f"Architecture: {architecture}\n\n"
            for name, architecture in installed.items()
        ))
        self.command("sudo", 'exec "$@"')
        self.command("apt-get", 'echo "$@" >>"$DPKG_ADMINDIR/asked"')
        environment = dict(os.environ, DPKG_ADMINDIR=str(self.folder),
                           PATH=f"{self.folder}:{os.environ['PATH']}")
        subprocess.run([SOURCE / "quickstart", "tools"], env=environment, check=True,
                       stdout=subprocess.DEVNULL)
        return (self.folder / "asked").read_text().split()

    def test_only_what_this_processor_lacks_is_installed(self):
        native = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
        foreign = "armhf" if native == "arm64" else "arm64"
        asked = self.asked_for({"git": native, "lintian": "all", "libclang-rt-dev": foreign})
        self.assertIn("clang", asked)
        self.assertIn("libclang-rt-dev", asked)
        self.assertNotIn("git", asked)
        self.assertNotIn("lintian", asked)


if __name__ == "__main__":
    unittest.main()
