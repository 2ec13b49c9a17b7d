"""Signatures, interrupts and the life of the process, over both transports."""

import json
import os
import socket
import subprocess
import sys
import time

import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session
from support import LONG_NATIVE_CALL, PROGRAM, TIMEOUT, KernelCase


class Tcp(KernelCase):
    def connect(self, kind: int, port: int) -> zmq.Socket:
        channel = zmq.Context.instance().socket(kind)
        self.addCleanup(channel.close, linger=0)
        channel.rcvtimeo = 1000 * TIMEOUT
        channel.connect(f"{self.transport}://{self.manager.ip}{':' if self.transport == 'tcp' else '-'}{port}")
        return channel

    def test_native_code_answers_the_heartbeat_and_stops_within_a_second(self) -> None:
        def by_message() -> None:
            self.assertEqual(self.control("interrupt_request"), {"status": "ok"})

        heart = self.connect(zmq.REQ, self.manager.hb_port)
        for interrupt in (self.manager.interrupt_kernel, by_message):
            request = self.client.execute(f"let kept = 4; print(0); {LONG_NATIVE_CALL}")
            self.outputs(request, until="stream")
            time.sleep(0.5)
            heart.send(b"ping")
            self.assertEqual(heart.recv(), b"ping")
            self.assertEqual(self.control("kernel_info_request")["status"], "ok")
            start = time.monotonic()
            interrupt()
            self.assertEqual(self.reply(request)["ename"], "Interrupted")
            self.assertLess(time.monotonic() - start, 1)
            self.assertEqual(self.value("kept"), "4")

    def test_forged_replayed_and_malformed_messages_are_dropped(self) -> None:
        def frames(session: Session) -> list[bytes]:
            return session.serialize(session.msg("execute_request", {"code": "runs += 1;"}))

        self.execute("let runs = 0;")
        session, shell = self.client.session, self.connect(zmq.DEALER, self.manager.shell_port)
        good, junk = frames(session), [b"{", b"[]", b"\xff", b"1"]
        bad = [good, frames(Session(key=b"wrong")), frames(Session(key=b"")), good[:3], [b""]]
        for message in [good, *bad, [good[0], session.sign(junk), *junk]]:
            shell.send_multipart(message)
        session.send(shell, "comm_info_request", {})
        replies = [session.recv(shell, mode=0)[1]["msg_type"] for _ in range(2)]
        self.assertEqual(replies, ["execute_reply", "comm_info_reply"])
        self.assertEqual(self.value("runs"), "1")

    def test_shutdown_ends_a_running_cell_and_restart_forgets(self) -> None:
        self.execute("let x = 1;")
        self.manager.restart_kernel()
        self.client.wait_for_ready(timeout=TIMEOUT)
        reply, _ = self.execute("x")
        self.assertEqual((reply["status"], reply["execution_count"]), ("error", 1))
        self.outputs(self.client.execute("print(0); loop {}"), until="stream")
        self.assertEqual(self.control("shutdown_request", restart=False), {"status": "ok", "restart": False})
        self.assertEqual(self.manager.provisioner.process.wait(TIMEOUT), 0)
        self.assertEqual(list(self.folder.iterdir()), [])


class Ipc(Tcp):
    transport = "ipc"

    def test_an_interrupt_while_idle_spares_the_next_cell(self) -> None:
        self.control("interrupt_request")
        self.assertEqual(self.value("1 + 1"), "2")

    def test_a_stranger_is_cut_off(self) -> None:
        with socket.socket(socket.AF_UNIX) as stranger:
            stranger.settimeout(TIMEOUT)
            stranger.connect(f"{self.manager.ip}-{self.manager.shell_port}")
            stranger.sendall(b"?" * 64)
            self.assertLess(len(stranger.makefile("rb").read()), 200)
        self.assertEqual(self.value("1 + 1"), "2")

    def test_a_late_subscriber_is_welcomed_and_cannot_block_the_rest(self) -> None:
        late = self.connect(zmq.SUB, self.manager.iopub_port)
        late.subscribe(b"")
        self.assertEqual(self.client.session.recv(late, mode=0)[1]["msg_type"], "iopub_welcome")
        # It reads no more, and these statuses overfill its buffers.
        for _ in range(1500):
            request = self.client.is_complete("1")
            self.outputs(request)
            self.reply(request)
        self.assertEqual(self.value("1 + 1"), "2")

    def test_the_kernel_ends_with_its_parent(self) -> None:
        prefix = str(self.folder / "orphan")
        file, ports = write_connection_file(f"{prefix}.json", ip=prefix, transport="ipc", key=b"key")
        launch = "import subprocess, sys; subprocess.Popen(sys.argv[1:]); input()"
        command = [sys.executable, "-c", launch, PROGRAM, "--kernel", file]
        parent = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        shell, deadline = f"{prefix}-{ports['shell_port']}", time.monotonic() + TIMEOUT
        while not os.path.exists(shell):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.02)
        # The kernel shares the parent's stdout, which closes when both have ended.
        parent.communicate(b"\n", timeout=TIMEOUT)
        self.assertFalse(os.path.exists(shell))

    def test_a_broken_connection_file_is_refused_with_its_fault(self) -> None:
        good = {"key": "k", "ip": str(self.folder / "other"), "transport": "ipc", "hb_port": 1}
        faults = [({"key": None}, "`key`"), ({"signature_scheme": "hmac-md5"}, "md5"), ({}, "`iopub_port`")]
        for change, cause in faults:
            file = self.folder / "broken.json"
            file.write_text(json.dumps(good | change))
            run = subprocess.run([PROGRAM, "--kernel", file], capture_output=True, timeout=TIMEOUT, check=False)
            self.assertEqual(run.returncode, 2)
            self.assertIn(cause, run.stderr.decode())
