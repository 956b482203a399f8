"""Sudden death and long life. `make check-long` raises KILLS and SOAK_MINUTES."""
import hashlib
import json
import os
import random
import time
import unittest
from pathlib import Path

from cabinet import CabinetCase

KILLS = int(os.environ.get("KILLS", 15))
SOAK_MINUTES = int(os.environ.get("SOAK_MINUTES", 4))
PAGE = os.sysconf("SC_PAGE_SIZE")
# In bytes a frame. In a short run one step of the allocator's is 13, and a leak of 100 shows as 50,
# since it first fills what the heap has spare.
MOST_GROWTH = 30
# A sanitizer or an emulator maps at least this much for itself, which hides the program's heap.
TOOL_MAPPING = 100 << 20
CONTROLS = "up down left right a a b x y l r select start menu rewind player2Up".split()


class Endurance(CabinetCase):
    def test_every_file_is_whole_after_a_kill(self):
        chance = random.Random(1)
        record = self.save_file("Tally", ".json")
        # Each round writes the record, both states, the favourites and the settings.
        steps = ["press a", "press a", "press start", "choose Save state", "press a", "choose Quit",
                 "press a", "press y", "press y", "press start", "choose Volume", "press a",
                 "press b"]
        script = "".join(step + "\n" for step in steps)
        self.play("Tally").shut_down()
        counted = interrupted = 0
        for _ in range(KILLS):
            cabinet = self.boot()
            self.assertEqual(cabinet.log.read_text(), "")
            cabinet.do(script.rstrip())
            counted = json.loads(record.read_text())["flags"][1]
            cabinet.process.stdin.write(script * 20)
            cabinet.process.stdin.flush()
            time.sleep(chance.uniform(0, 0.02))
            cabinet.cut_power()
            for path in self.stored():
                data = path.read_bytes()
                if path.name.startswith("."):
                    interrupted += 1
                elif path.suffix == ".json":
                    self.assertEqual(json.loads(data)["version"], 1)
                else:
                    self.assertEqual(data[12:32], hashlib.sha1(data[32:]).digest(), path)
            self.assertLessEqual((json.loads(record.read_text())["flags"][1] - counted) % 256, 20)
        # Five that are rewritten, the recent games, and a temporary twin for each at most.
        self.assertIn(len(self.stored()), range(6, 13))
        print(f"{KILLS} kills; {interrupted} half-written temporary files seen")

    def test_random_buttons_leave_memory_and_descriptors_flat(self):
        # The sanitizer holds on to freed memory, which over hours looks like growth.
        is_long = SOAK_MINUTES >= 120
        quarantine = "0:thread_local_quarantine_size_kb=0" if is_long else "2"
        self.environment["ASAN_OPTIONS"] = f"quarantine_size_mb={quarantine}:malloc_context_size=0"
        self.environment["MALLOC_ARENA_MAX"] = "1"
        self.configure("kiosk = { attract_after = 5; abandon_after = 8; blank_after = 20; };")
        chance = random.Random(2)
        cabinet = self.boot()
        process = Path(f"/proc/{cabinet.process.pid}")
        screens, memory, heap, descriptors = set(), [], [], set()
        for _ in range(SOAK_MINUTES):
            frames = 0
            while frames < 3600:
                control = chance.choice(CONTROLS)
                held = chance.choices([1, 20, 200], [80, 19, 1])[0]
                rest = chance.choices([1, 30, 400, 1300], [800, 196, 2, 2])[0]
                place = cabinet.do(f"hold {control}", f"wait {held}",
                                   f"press {chance.choice(CONTROLS)}", f"release {control}",
                                   f"wait {rest}")
                screens.add(place.split()[0])
                frames += held + 4 + rest
            cabinet.text()
            pages = (process / "statm").read_text().split()
            memory.append(int(pages[1]) * PAGE // 1024)
            heap.append(int(pages[5]) * PAGE)
            descriptors.add(len(list((process / "fd").iterdir())))
        cabinet.shut_down()
        half = SOAK_MINUTES // 2
        print(f"{SOAK_MINUTES} minutes on {sorted(screens)}: at most {max(memory[:half])} KiB in "
              f"the first half and {max(memory[half:])} in the second; {descriptors} descriptors")
        self.assertEqual(len(descriptors), 1)
        self.assertLessEqual({"menu", "game", "pause"}, screens)
        # A short run has yet to touch all of the memory that rewinding may use.
        allowance = 1024 if is_long else 16384
        self.assertLess(max(memory[half:]) - max(memory[:half]), allowance)
        # What has been allocated, touched or not, shows a small leak far sooner.
        if heap[0] < TOOL_MAPPING:
            growth = (heap[-1] - heap[0]) / ((SOAK_MINUTES - 1) * 3600)
            print(f"the heap grew by {growth:.1f} bytes a frame")
            self.assertLess(growth, MOST_GROWTH)


unittest.main()
