"""Installs the kernel from PPN_SCRIPT, or else the debug build, in a scratch folder, and starts it for tests."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

from jupyter_client.manager import KernelManager

Message = dict[str, Any]

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("PPN_SCRIPT", ROOT / "target/debug/ppn-script")).resolve()
TIMEOUT = 60
# Many seconds of work inside one native call.
LONG_NATIVE_CALL = "extremal(regular_polygon(6), grid([-2, 2], [-2, 2], 1000), #{ degree: 80 });"

SCRATCH = tempfile.TemporaryDirectory()
os.environ["JUPYTER_DATA_DIR"] = SCRATCH.name
os.environ["JUPYTER_PATH"] = SCRATCH.name
subprocess.run([PROGRAM, "--install-kernel"], check=True, capture_output=True)


def of_type(messages: list[Message], kind: str) -> list[Message]:
    return [message["content"] for message in messages if message["msg_type"] == kind]


def stream(messages: list[Message], name: str = "stdout") -> str:
    return "".join(content["text"] for content in of_type(messages, "stream") if content["name"] == name)


class KernelCase(unittest.TestCase):
    """Each test gets a fresh kernel."""

    transport = "tcp"

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
        address = "127.0.0.1" if self.transport == "tcp" else str(self.folder / "socket")
        self.manager = KernelManager(kernel_name="ppn", transport=self.transport, ip=address)
        self.manager.start_kernel(cwd=self.folder, stderr=subprocess.DEVNULL)
        self.addCleanup(self.manager.shutdown_kernel, now=True)
        self.client = self.manager.client()
        self.client.start_channels(hb=False)
        self.addCleanup(self.client.stop_channels)
        self.client.wait_for_ready(timeout=TIMEOUT)

    def outputs(self, request: str, until: str = "idle") -> list[Message]:
        """What a request publishes, up to a state or a type of message."""
        messages = []
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                messages.append(message)
                if until in (message["msg_type"], message["content"].get("execution_state")):
                    return messages

    def reply(self, request: str) -> Message:
        while True:
            message = self.client.get_shell_msg(timeout=TIMEOUT)
            if message["parent_header"]["msg_id"] == request:
                return message["content"]

    def execute(self, code: str, **options: Any) -> tuple[Message, list[Message]]:
        request = self.client.execute(code, **options)
        messages = self.outputs(request)
        return self.reply(request), messages

    def value(self, code: str, media_type: str = "text/plain") -> str:
        [result] = of_type(self.execute(code)[1], "execute_result")
        self.assertTrue(result["data"]["text/plain"])
        return result["data"][media_type]

    def control(self, kind: str, **content: Any) -> Message:
        self.client.control_channel.send(self.client.session.msg(kind, content))
        return self.client.get_control_msg(timeout=TIMEOUT)["content"]
