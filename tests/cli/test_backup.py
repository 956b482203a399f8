"""The card's backup and restore, on folders, with stand-ins that fail or cut the power."""
import io
import itertools
import random
import shutil
import subprocess
import tarfile
import unittest

from support import SOURCE, Case

SCRIPT = SOURCE / "image/files/usr/local/libexec/chip8-arcade-backup"
REAL = "tar mv ln rm cp cat mkdir sha256sum".split()
PRETENDED = "mount mountpoint chown sync".split()
# Each command is a step. The one that goes wrong may still write the start of a file.
STAND_IN = """#!/bin/sh
[ ! -e "$RIG/cut" ] || exit 1
read -r step <"$RIG/step"
echo $((step + 1)) >"$RIG/step"
trap '' XFSZ
if [ "$step" = "$BAD_STEP" ]; then
    case $0 in */tar | */cp) (ulimit -f 1; {command} "$@") ;; esac
    [ "$FAULT" != cut ] || {{ : >"$RIG/cut"; kill -9 "$SCRIPT_PID"; }}
    exit 1
fi
if [ "$FAULT" = full ]; then
    case "$1 $(readlink /proc/$$/fd/1)" in -x* | *" $STATE_DIRECTORY"/*) ulimit -f 0 ;; esac
fi
exec {command} "$@"
"""


def saves(seed):
    names = ("settings.json", "score-initials.json", "hidden.json", "saves/a.json",
             "saves/a.resume", "screenshots/-Dad's\n game-1.png")
    return {name: b'{"scores": %d}' % seed + random.Random(seed).randbytes(2000) for name in names}


OLD, NEW, LATER = saves(1), saves(2), saves(3)


class Card(Case):
    def setUp(self):
        super().setUp()
        self.fat = self.folder / "fat"
        self.archive = self.fat / "saves.tar.gz"
        for name in REAL + PRETENDED:
            command = shutil.which(name) if name in REAL else "true"
            self.write(f"bin/{name}", STAND_IN.format(command=command)).chmod(0o755)
        self.environment.update(CHIP8_ARCADE_FAT=str(self.fat), RIG=str(self.folder),
                                PATH=f"{self.folder}/bin:{self.environment['PATH']}")
        self.flash()

    def flash(self, files={}):
        for folder in self.fat, self.state:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
        self.play(files)

    def play(self, files):
        """As the arcade does, it replaces each file and does not write into it."""
        for name, data in files.items():
            (self.state / name).unlink(missing_ok=True)
            self.write(f"state/{name}", data)

    def boot(self, fault="", step=-1):
        """Returns whether it got as far as that step."""
        shutil.rmtree(self.folder / "media", ignore_errors=True)
        (self.folder / "cut").unlink(missing_ok=True)
        self.write("step", "0\n")
        self.done = subprocess.run(
            ["sh", "-c", 'export SCRIPT_PID=$$; exec "$0"', SCRIPT], capture_output=True,
            env=dict(self.environment, FAULT=fault, BAD_STEP=str(step)), timeout=60)
        return int((self.folder / "step").read_text()) > step

    def trouble(self):
        return (self.folder / "media/Backup/.trouble").read_text()

    def stored(self, pattern="[!.]*[!~]"):
        files = (path.relative_to(self.state) for path in self.state.rglob(pattern))
        return {str(path): (self.state / path).read_bytes() for path in files
                if (self.state / path).is_file() and not str(path).startswith(".")}

    def archived(self):
        with tarfile.open(self.archive) as archive:
            return {member.name[2:]: archive.extractfile(member).read()
                    for member in archive if member.isfile()}

    def bring(self, files):
        with tarfile.open(self.archive, "w:gz") as archive:
            for name, data in files.items():
                member = tarfile.TarInfo(f"./{name}")
                member.size = len(data)
                archive.addfile(member, io.BytesIO(data))

    def ask_for_backup(self):
        self.write("fat/backup.txt", "")

    def each_fault(self, prepare):
        for fault in "cut", "fail":
            for step in itertools.count():
                prepare()
                if not self.boot(fault, step):
                    break
                yield f"{fault} at step {step}"
            self.assertGreater(step, 5)

    def test_every_save_travels_to_a_new_card_and_is_unpacked_once(self):
        self.play(OLD)
        self.ask_for_backup()
        self.boot()
        self.assertEqual([path.name for path in self.fat.iterdir()], ["saves.tar.gz"])
        archive = self.archive.read_bytes()
        self.flash()
        self.archive.write_bytes(archive)
        self.boot()
        self.assertEqual(self.stored("*"), OLD)
        self.play(LATER)
        self.boot()
        self.assertEqual(self.stored("*"), LATER)

    def test_a_full_card_makes_a_backup_and_never_takes_it_for_a_new_one(self):
        self.play(OLD)
        self.ask_for_backup()
        for _ in range(2):
            self.boot("full")
            self.assertEqual((self.stored("*"), self.archived()), (OLD, OLD))
            self.assertEqual(self.done.returncode, 0)
        self.play(LATER)
        self.boot()
        self.assertEqual(self.stored("*"), LATER)

    def test_a_new_card_restores_even_if_every_file_of_a_full_one_was_copied(self):
        self.play(OLD)
        self.ask_for_backup()
        self.boot("full")
        shutil.rmtree(self.state)
        self.state.mkdir()
        self.boot()
        self.assertEqual(self.stored(), OLD)

    def test_half_a_checksum_does_not_spoil_the_next(self):
        self.play({**OLD, ".backups": b"0123"})
        self.ask_for_backup()
        self.boot()
        self.play(LATER)
        self.boot()
        self.assertEqual(self.stored("*"), LATER)

    def test_a_backup_that_stops_at_any_step_leaves_a_whole_archive_and_undoes_no_play(self):
        def prepare():
            self.flash(OLD)
            self.ask_for_backup()
            self.boot()
            self.play(NEW)
            self.ask_for_backup()

        for fault in self.each_fault(prepare):
            is_pending = (self.fat / "backup.txt").exists()
            self.assertIn(self.archived(), [OLD, NEW] if is_pending else [NEW], fault)
            self.assertEqual(self.stored("*"), NEW, fault)
            self.play(LATER)
            self.boot()
            self.assertEqual(self.stored("*"), LATER, fault)
            self.assertEqual(self.archived(), LATER if is_pending else NEW, fault)

    def test_a_restore_that_stops_at_any_step_leaves_whole_files_and_is_finished_later(self):
        def prepare():
            self.flash(OLD)
            self.bring(NEW)

        for fault in self.each_fault(prepare):
            stored = self.stored()
            self.assertEqual(stored.keys(), OLD.keys(), fault)
            for name, data in stored.items():
                self.assertIn(data, (OLD[name], NEW[name]), fault)
            played = {name: LATER[name] for name in stored if stored[name] == NEW[name]}
            self.play(played)
            self.boot()
            self.assertEqual(self.stored(), {**NEW, **played}, fault)
            self.assertEqual(self.stored("*.~1~"),
                             {f"{name}.~1~": data for name, data in OLD.items()}, fault)
            self.assertEqual([path.name for path in self.state.glob(".*")], [".backups"], fault)

    def test_a_restore_with_no_room_changes_nothing_and_no_backup_replaces_its_archive(self):
        self.play(OLD)
        self.bring(NEW)
        self.ask_for_backup()
        self.boot("full")
        self.assertIn("is full", self.trouble())
        self.assertEqual((self.stored("*"), self.archived()), (OLD, NEW))
        self.assertEqual(list(self.state.glob(".*")), [])

    def test_a_damaged_archive_changes_nothing(self):
        self.play(OLD)
        self.bring(NEW)
        self.archive.write_bytes(self.archive.read_bytes()[:-20])
        self.boot()
        self.assertIn("is damaged", self.trouble())
        self.assertEqual(self.stored("*"), OLD)

    def test_an_empty_file_replaces_no_save(self):
        self.play(OLD)
        self.bring({**NEW, "saves/a.json": b""})
        self.boot()
        self.assertEqual(self.stored(), {**NEW, "saves/a.json": OLD["saves/a.json"]})


if __name__ == "__main__":
    unittest.main()
