"""chip8-arcade-fetch, against a server on loopback that holds made-up files."""
import hashlib
import http.server
import itertools
import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
import unittest

from cabinet import Cabinet
from support import SOURCE, Case

ARCHIVE = "/JohnEarnest/chip8Archive/master/"
DATABASE = "/chip-8/chip-8-database/master/database/programs.json"
PADS = "/mdqinc/SDL_GameControllerDB/master/gamecontrollerdb.txt"

# Runs a script, which is killed or finds the disk full from one of its changes to the disk on.
FAULTY = """
import errno, os, runpy, sys
_, fault, steps, *sys.argv = sys.argv
steps = int(steps)
def faulty(call):
    def step(*arguments, **options):
        global steps
        steps -= 1
        if steps >= 0:
            return call(*arguments, **options)
        print("FAULT", flush=True)
        if fault == "cut":
            os._exit(1)
        raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
    return step
for name in "mkdir", "fsync", "replace", "rename", "utime":
    setattr(os, name, faulty(getattr(os, name)))
runpy.run_path(sys.argv[0], run_name="__main__")
"""


def sha1_of(edition):
    return hashlib.sha1(published(edition)[ARCHIVE + "roms/one.ch8"]).hexdigest()


def published(edition):
    rom = bytes([0x60, edition, 0x12, 0x02])
    known = {hashlib.sha1(rom).hexdigest(): {"platforms": ["chip48"], "keys": {"a": edition}}}
    games = {"one": {"title": f"One, edition {edition}", "platform": "chip8"}, "two words": {}}
    return {
        DATABASE: json.dumps([{"title": "Known", "roms": known}]).encode(),
        PADS: f"# Pads\n{'0' * 32},Pad {edition},a:b0,platform:Linux,\n".encode(),
        ARCHIVE + "programs.json": json.dumps(games).encode(),
        ARCHIVE + "roms/one.ch8": rom,
        ARCHIVE + "roms/two%20words.ch8": bytes([0x61, edition, 0x12, 0x02]),
    }


class Handler(http.server.BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append((self.path, time.monotonic()))
        answer = self.server.files.get(self.path)
        if callable(answer):
            answer(self)
        elif answer is None:
            self.send_error(404)
        else:
            self.send(answer, len(answer))

    def send(self, data, promised):
        self.send_response(200)
        self.send_header("Content-Length", str(promised))
        self.end_headers()
        self.wfile.write(data)

    def refuse(self, code, **headers):
        self.send_response_only(code)
        for name, value in headers.items():
            self.send_header(name.replace("_", "-"), value)
        self.end_headers()

    def log_message(self, *_):
        pass


class Fetch(Case):
    def setUp(self):
        super().setUp()
        self.server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        self.server.files = published(1)
        self.server.asked = []
        threading.Thread(target=self.server.serve_forever, args=(0.02,), daemon=True).start()
        self.addCleanup(self.server.server_close)
        self.addCleanup(self.server.shutdown)
        self.base = f"http://127.0.0.1:{self.server.server_port}"
        self.environment.update(CHIP8_ARCADE_FETCH_URL=self.base, no_proxy="127.0.0.1")
        self.games = self.state / "roms/chip8Archive"

    def start(self, *arguments, umask=0o022, python=()):
        return subprocess.Popen(
            [sys.executable, *python, SOURCE / "scripts/chip8-arcade-fetch", *arguments],
            env=self.environment,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            encoding="utf-8",
            umask=umask,
        )

    def fetch(self, *arguments, status=0, **options):
        process = self.start(*arguments, **options)
        output = process.communicate(timeout=120)[0]
        self.assertEqual(process.returncode, status, output)
        self.assertNotIn("Traceback", output)
        return output

    def stored(self):
        return {
            str(path.relative_to(self.state)): path.read_bytes()
            for path in self.state.rglob("*")
            if path.is_file()
        }

    def test_the_arcade_uses_what_was_fetched(self):
        output = self.fetch()
        for text in ("CC0", "MIT", "zlib", "2 of 2 games", "1 of them match"):
            self.assertIn(text, output)
        self.assertEqual(
            sorted(self.stored()),
            ["data/gamecontrollerdb.txt", "data/programs.json"]
            + [f"roms/chip8Archive/{name}"
               for name in ("one.ch8", "programs.json", "two words.ch8")],
        )
        info = json.loads(self.arcade("info", self.games / "one.ch8", "--json").stdout)
        self.assertEqual((info["title"], info["keys"]["a"]), ("One, edition 1", 1))

    def test_licences_are_saved_on_request_and_nothing_comes_without_its_own(self):
        self.server.files |= {
            "/chip-8/chip-8-database/master/LICENSE.md": b"The first",
            ARCHIVE + "Readme.md": b"The second",
        }
        output = self.fetch("--with-licences", status=1)
        self.assertIn("SDL_GameControllerDB/master/LICENSE: the server answered 404", output)
        stored = self.stored()
        self.assertEqual(stored["licences/chip-8-database.txt"], b"The first")
        self.assertEqual(stored["licences/chip8Archive.txt"], b"The second")
        self.assertIn("data/programs.json", stored)
        self.assertNotIn("data/gamecontrollerdb.txt", stored)

    def test_an_update_replaces_only_what_changed_and_keeps_other_files(self):
        self.fetch()
        (self.games / "mine.ch8").write_bytes(b"mine")
        inode = (self.games / "one.ch8").stat().st_ino
        self.assertEqual(self.fetch().count("already up to date"), 3)
        self.assertEqual((self.games / "one.ch8").stat().st_ino, inode)
        self.server.files = published(2)
        self.fetch()
        self.assertEqual((self.games / "one.ch8").read_bytes()[1], 2)
        self.assertEqual((self.games / "mine.ch8").read_bytes(), b"mine")
        self.assertEqual(list(self.state.rglob(".*")), [])

    def formerly(self):
        return json.loads((self.games / "programs.json").read_text())["one"].get("formerly", [])

    def fetch_edition(self, edition):
        self.server.files = published(edition)
        return self.fetch()

    def test_an_updated_game_keeps_its_place_in_the_lists_and_its_record(self):
        self.fetch()
        self.write("arcade.conf", "")
        cabinet = Cabinet(self, "320x240")
        cabinet.press("[chip8Archive] [One, edition 1] y a start [Rotate] right")
        cabinet.shut_down()
        for edition in 2, 3, 3:
            output = self.fetch_edition(edition)
        self.assertEqual(output.count("already up to date"), 3)
        self.assertEqual(self.formerly(), [sha1_of(1), sha1_of(2)])
        games = {game["sha1"]: game for game in json.loads(self.arcade("list", "--json").stdout)}
        self.assertLessEqual({"Favourites", "Recent"}, set(games[sha1_of(3)]["playlists"]))
        info = json.loads(self.arcade("info", self.games / "one.ch8", "--json").stdout)
        self.assertEqual(info["rotation"], 90)

    def test_of_too_many_builds_those_that_were_played_and_the_latest_are_kept(self):
        older = [sha1_of(edition) for edition in range(10, 26)]
        self.server.files[ARCHIVE + "programs.json"] = json.dumps(
            {"one": {"formerly": older}}).encode()
        self.fetch()
        self.write(f"state/saves/{older[0]}.json", "")
        self.fetch_edition(2)
        self.assertEqual(self.formerly(), [older[0], *older[2:], sha1_of(1)])

    def test_a_game_that_is_withdrawn_keeps_its_entry(self):
        self.fetch()
        self.fetch_edition(2)
        self.server.files[ARCHIVE + "programs.json"] = b'{"two words": {}}'
        self.fetch()
        self.assertEqual(self.formerly(), [sha1_of(1)])

    def test_a_listing_that_cannot_be_read_is_set_aside(self):
        self.fetch()
        (self.games / "programs.json").write_text("{ mine")
        self.assertIn("programs.json.damaged", self.fetch_edition(2))
        self.assertEqual((self.games / "programs.json.damaged").read_text(), "{ mine")

    def test_an_update_that_stops_at_any_step_leaves_whole_files_and_forgets_no_build(self):
        self.fetch()
        self.fetch_edition(2)
        old, start = self.stored(), shutil.copytree(self.state, self.folder / "start")
        self.fetch_edition(3)
        new = self.stored()
        for fault in "cut", "full":
            for step in itertools.count():
                shutil.rmtree(self.state)
                shutil.copytree(start, self.state)
                process = self.start(python=("-c", FAULTY, fault, str(step)))
                output = process.communicate(timeout=120)[0]
                if "FAULT" not in output:
                    break
                where, stored = f"{fault} at step {step}", self.stored()
                self.assertNotIn("Traceback", output, where)
                for name in old:
                    self.assertIn(stored[name], (old[name], new[name]), where)
                if (self.games / "one.ch8").read_bytes()[1] == 3:
                    self.assertIn(sha1_of(2), self.formerly(), where)
                self.fetch()
                self.assertEqual(self.stored(), new, where)
            self.assertGreater(step, 10)

    def test_a_bad_download_leaves_the_old_data(self):
        rom = ARCHIVE + "roms/two%20words.ch8"
        listing = ARCHIVE + "programs.json"
        self.fetch()
        before = self.stored()
        for path, answer, cause in [
            (rom, None, "404"),
            (rom, b"", "empty"),
            (rom, bytes(65025), "too large"),
            (rom, b"<!DOCTYPE html><p>Log in", "web page"),
            (rom, lambda handler: handler.send(b"\x60", 4), "cut short"),
            (listing, b'{"one": ', "broken JSON"),
            (listing, b"{}", "not a list"),
            (listing, b'{"../\\u001b[2J": {}}', '"../?[2J" is not a game'),
            (DATABASE, b'{"message": "moved"}', "not a list of programs"),
            (listing, b'{"one": {"x": NaN}}', "NaN is not a JSON value"),
            (PADS, published(1)[PADS] + b"\0", "no gamepad mappings"),
            (PADS, b"nothing here\n", "no gamepad mappings"),
        ]:
            with self.subTest(cause):
                self.server.files = published(1)
                if path.startswith(ARCHIVE):
                    self.server.files[ARCHIVE + "roms/one.ch8"] = b"newer"
                self.server.files[path] = answer
                self.assertRegex(self.fetch(status=1), f"{path}: .*{cause.replace('?[', '..')}")
                self.assertEqual(self.stored(), before)

    def test_a_passing_failure_is_tried_again(self):
        def fail_once(handler):
            self.server.files = published(1)
            handler.send_error(503)

        self.server.files[PADS] = fail_once
        self.fetch()
        self.assertIn("data/gamecontrollerdb.txt", self.stored())

    def publish_games(self, count):
        games = {f"g{number}": {"title": f"Game {number}"} for number in range(count)}
        self.server.files[ARCHIVE + "programs.json"] = json.dumps(games).encode()
        for number in range(count):
            self.server.files[f"{ARCHIVE}roms/g{number}.ch8"] = bytes([0x60, number, 0x12, 0x02])
        self.server.asked.clear()

    def games_asked_for(self):
        return [int(path[-5]) for path, _ in self.server.asked if path.endswith(".ch8")]

    def games_kept(self):
        return sorted(int(path.stem[1:]) for path in self.games.glob("*.ch8"))

    def test_retry_after_is_honoured_in_seconds_and_as_a_date(self):
        answers = {
            PADS: (429, {"Retry_After": "1"}),
            ARCHIVE + "roms/one.ch8": (503, {"Date": "Sun, 06 Nov 1994 08:49:37 GMT",
                                             "Retry_After": "Sun, 06 Nov 1994 08:49:38 GMT"}),
            DATABASE: (429, {"Retry_After": "soon"}),
        }

        def refuse_once(handler):
            self.server.files[handler.path] = published(1)[handler.path]
            handler.refuse(answers[handler.path][0], **answers[handler.path][1])

        self.server.files.update(dict.fromkeys(answers, refuse_once))
        self.fetch()
        self.assertEqual(len(self.stored()), 5)
        for path in PADS, ARCHIVE + "roms/one.ch8":
            first, second = (at for asked, at in self.server.asked if asked == path)
            self.assertGreaterEqual(second - first, 1)

    def test_a_long_wait_is_left_to_a_later_run_which_carries_on(self):
        self.publish_games(6)
        self.server.files[ARCHIVE + "roms/g3.ch8"] = lambda h: h.refuse(429, Retry_After="3600")
        output = self.fetch(status=1)
        self.assertIn("a wait of 60 minutes", output)
        self.assertIn("holds 3 of the 6 games", output)
        self.assertEqual((self.games_asked_for(), self.games_kept()), ([0, 1, 2, 3], [0, 1, 2]))
        info = json.loads(self.arcade("info", self.games / "g2.ch8", "--json").stdout)
        self.assertEqual(info["title"], "Game 2")

        self.publish_games(6)
        self.assertIn("Carrying on after 3 of 6", self.fetch())
        self.assertEqual((self.games_asked_for(), self.games_kept()), ([3, 4, 5], [*range(6)]))
        self.publish_games(6)
        self.fetch()
        self.assertEqual(self.games_asked_for(), [*range(6)])

    def test_a_busy_server_is_asked_for_nothing_more(self):
        self.server.files[DATABASE] = lambda handler: handler.refuse(429, Retry_After="3600")
        self.fetch(status=1)
        self.assertEqual(len(self.server.asked), 1)

    def test_an_update_takes_new_games_first_and_carries_on_too(self):
        self.publish_games(4)
        self.fetch()
        earlier = time.time() - 60
        for path in self.games.iterdir():
            os.utime(path, (earlier, earlier))
        self.publish_games(5)
        self.server.files[ARCHIVE + "roms/g2.ch8"] = lambda h: h.refuse(429, Retry_After="3600")
        self.fetch(status=1)
        self.assertEqual((self.games_asked_for(), self.games_kept()), ([4, 0, 1, 2], [*range(5)]))
        self.publish_games(5)
        self.fetch()
        self.assertEqual(self.games_asked_for(), [2, 3])
        self.assertIn(b"Game 4", self.stored()["roms/chip8Archive/programs.json"])

    def test_one_bad_game_costs_no_other_and_a_dead_server_is_not_pestered(self):
        self.publish_games(9)
        for number in 1, 4, 5, 6:
            del self.server.files[f"{ARCHIVE}roms/g{number}.ch8"]
        self.fetch(status=1)
        self.assertEqual((self.games_asked_for(), self.games_kept()), ([*range(7)], [0, 2, 3]))

    def test_a_killed_first_run_keeps_its_games(self):
        self.publish_games(4)
        self.server.files[ARCHIVE + "roms/g2.ch8"] = lambda _: process.kill()
        process = self.start()
        process.communicate(timeout=60)
        self.publish_games(4)
        self.fetch()
        self.assertEqual((self.games_asked_for(), self.games_kept()), ([2, 3], [*range(4)]))

    def test_an_interruption_leaves_the_old_data(self):
        self.fetch()
        before = self.stored()
        for number, status in ((signal.SIGTERM, 1), (signal.SIGKILL, -signal.SIGKILL)):
            asked, stopped = threading.Event(), threading.Event()
            self.server.files = published(2)
            self.server.files[ARCHIVE + "roms/two%20words.ch8"] = lambda _: (
                asked.set(),
                stopped.wait(60),
            )
            process = self.start()
            self.assertTrue(asked.wait(60))
            process.send_signal(number)
            process.communicate(timeout=60)
            stopped.set()
            self.assertEqual((process.returncode, self.stored()), (status, before))

    def test_a_draft_left_by_a_power_cut_is_cleared(self):
        self.write("state/roms/.fetch.new/one.ch8", b"half")
        self.fetch()
        self.assertEqual(list(self.state.rglob(".*")), [])

    def test_the_service_can_read_the_files_whatever_the_umask(self):
        self.folder.chmod(0o755)
        self.state.mkdir()
        if os.geteuid() == 0:
            os.chown(self.state, 12345, 12345)
        self.state.chmod(0o2775)
        self.fetch(umask=0o077)
        for path in self.state.rglob("*"):
            self.assertEqual(path.stat().st_mode & 0o664, 0o664, path)
            self.assertEqual(path.stat().st_uid, self.state.stat().st_uid, path)

    @unittest.skipUnless(os.geteuid() == 0, "only root can act as the service")
    def test_a_folder_that_the_service_cannot_write_is_named_before_any_download(self):
        self.folder.chmod(0o755)
        for name in "state", "Dad's $HOME games", 'two\n"lines" \\n caf\udce9\'s':
            state = self.folder / name
            (state / "roms/chip8Archive").mkdir(parents=True)
            os.chown(state, 12345, 12345)
            self.server.asked.clear()
            remedy = self.fetch("--state", state, status=1).split('"')[-2]
            self.assertEqual(self.server.asked, [])
            subprocess.run(["bash", "-c", remedy.removeprefix("sudo ")], check=True,
                           cwd=self.folder)
            self.assertNotIn("two\n", self.fetch("--state", state))

    def test_options(self):
        self.environment["CHIP8_ARCADE_FETCH_URL"] = self.base + "/elsewhere"
        self.fetch("--base-url", self.base + "/", "--state", str(self.folder / "other"))
        self.assertTrue((self.folder / "other/data/programs.json").exists())
        self.assertIn("--base-url", self.fetch("--help"))
        self.assertIn("not an http", self.fetch("--base-url", "nowhere", status=2))
        self.assertIn("not a folder", self.fetch("--state", self.write("file", "x"), status=1))

    def test_the_state_directory_is_the_users_own_without_the_service(self):
        if os.path.exists("/var/lib/chip8-arcade"):
            self.skipTest("the service is installed")
        self.environment.update(STATE_DIRECTORY="", XDG_STATE_HOME=str(self.folder / "own"))
        self.fetch()
        self.assertTrue((self.folder / "own/chip8-arcade/data/programs.json").exists())


if __name__ == "__main__":
    unittest.main()
