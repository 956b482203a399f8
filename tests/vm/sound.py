"""Finding tones in what QEMU records from a sound card: 48 kHz, 16 bits, two channels."""
from typing import NamedTuple

RATE = 48000
HEADER = 44
LOUD = 500
SILENCE = RATE // 10


class Tone(NamedTuple):
    hertz: float
    seconds: float


class Recording:
    """What is played from now on."""

    def __init__(self, path):
        self.path = path
        self.start = max(path.stat().st_size, HEADER) // 4 * 4

    def samples(self):
        with open(self.path, "rb") as file:
            file.seek(self.start)
            data = file.read()
        return memoryview(data)[: len(data) // 4 * 4].cast("h")[::2]

    def tone(self):
        """All the sound so far as one tone, once silence has followed it."""
        samples = self.samples()
        loud = [(at, sample > 0) for at, sample in enumerate(samples) if abs(sample) > LOUD]
        if not loud or len(samples) - loud[-1][0] < SILENCE:
            return None
        crossings = sum(before[1] != after[1] for before, after in zip(loud, loud[1:]))
        seconds = (loud[-1][0] - loud[0][0] + 1) / RATE
        return Tone(crossings / 2 / seconds, seconds)
