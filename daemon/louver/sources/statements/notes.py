"""What a reader tells the owner about how it understood a statement."""

import msgspec

from louver.sources.options import Options
from louver.steps import Notice
from louver_common.errors import Step


class Notes(list[Notice]):
    """Notices for the owner, and the options that the reader worked out."""

    def __init__(self) -> None:
        super().__init__()
        self.uncertain = False
        self.options = Options()

    def add(self, message: str, step: Step | None = None) -> None:
        self.append(Notice(message, step))

    def doubt(self, message: str, step: Step | None = None) -> None:
        """Note that signs, payees or dates rest on weak evidence, so the owner should check."""
        self.add(message, step)
        self.uncertain = True

    def use(self, **options: object) -> None:
        """Record options which, if the owner gave them, would give the same reading."""
        self.options = msgspec.structs.replace(self.options, **options)
