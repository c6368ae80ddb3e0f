"""Drives headless Chromium through its DevTools pipe, with real clicks and key presses."""

import base64
import json
import os
import select
import subprocess
from pathlib import Path
from typing import Any

PATIENCE = 240  # seconds for an answer
KEY_CODES = {"Tab": 9, "Enter": 13, "ArrowLeft": 37, "ArrowUp": 38, "ArrowRight": 39,
             "ArrowDown": 40}


class Browser:
    def __init__(self, profile: Path) -> None:
        (their_input, self.to_browser), (self.from_browser, their_output) = os.pipe(), os.pipe()
        flags = ["--headless", "--disable-gpu", "--no-first-run", "--disable-background-networking",
                 "--disable-component-update", "--disable-sync", "--disable-extensions",
                 "--remote-debugging-pipe", f"--user-data-dir={profile}",
                 *(["--no-sandbox"] if os.geteuid() == 0 else [])]
        # The pipe is descriptors 3 and 4.
        self.process = subprocess.Popen(
            ["sh", "-c", 'exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null', "sh", *flags],
            stdin=their_input, stdout=their_output, stderr=subprocess.DEVNULL)
        os.close(their_input)
        os.close(their_output)
        self.unread, self.count, self.session = b"", 0, ""
        self.events: list[dict[str, Any]] = []
        target = self.call("Target.createTarget", url="about:blank")["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=target,
                                 flatten=True)["sessionId"]
        for domain in ("Page", "Runtime", "Log"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setDeviceMetricsOverride", width=1360, height=800,
                  deviceScaleFactor=1, mobile=False)

    def close(self) -> None:
        self.session = ""
        self.call("Browser.close")
        self.process.wait()

    def receive(self) -> Any:
        while b"\0" not in self.unread:
            is_ready = select.select([self.from_browser], [], [], PATIENCE)[0]
            more = os.read(self.from_browser, 1 << 20) if is_ready else b""
            if not more:
                self.process.kill()
                raise RuntimeError("Chromium does not answer")
            self.unread += more
        message, _, self.unread = self.unread.partition(b"\0")
        return json.loads(message)

    def call(self, method: str, **arguments: object) -> Any:
        self.count += 1
        request = {"id": self.count, "method": method, "params": arguments,
                   **({"sessionId": self.session} if self.session else {})}
        os.write(self.to_browser, json.dumps(request).encode() + b"\0")
        while (message := self.receive()).get("id") != self.count:
            self.events.append(message)
        if "error" in message:
            raise RuntimeError(f"{method}: {message['error']}")
        return message["result"]

    def value(self, expression: str) -> Any:
        answer = self.call("Runtime.evaluate", expression=expression, returnByValue=True,
                           awaitPromise=True)
        if "exceptionDetails" in answer:
            raise RuntimeError(f"{expression}: {answer['result'].get('description')}")
        return answer["result"].get("value")

    def open(self, page: Path, theme: str = "light") -> None:
        self.call("Emulation.setEmulatedMedia",
                  features=[{"name": "prefers-color-scheme", "value": theme}])
        self.events.clear()
        self.call("Page.navigate", url=page.as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events):
            self.events.append(self.receive())
        is_ready = "new Promise(r => setTimeout(() => r(document.body.dataset.ready), 20))"
        while not self.value(is_ready):
            if self.errors():
                raise RuntimeError(self.errors())

    def errors(self) -> list[str]:
        """Exceptions, and whatever the page's security policy refused, such as a request."""
        return [json.dumps(event["params"]) for event in self.events
                if event.get("method") == "Runtime.exceptionThrown"
                or event.get("params", {}).get("entry", {}).get("level") == "error"]

    def text(self, selector: str) -> str:
        return str(self.value(f"[...document.querySelectorAll({selector!r})]"
                              ".map(e => e.innerText).join('\\n')")).replace("\xa0", " ")

    def place(self, selector: str, holding: str, across: float, down: float) -> dict[str, float]:
        left, top, width, height = self.value(
            f"(e => (e.scrollIntoView({{block: 'nearest'}}), e = e.getBoundingClientRect(), "
            f"[e.x, e.y, e.width, e.height]))([...document.querySelectorAll({selector!r})]"
            f".find(e => e.textContent.includes({holding!r})))")
        return {"x": left + across * width, "y": top + down * height}

    def click(self, selector: str, holding: str = "", across: float = 0.5, down: float = 0.5,
              drag: float = 0) -> None:
        """Clicks the first such element that holds the text, or drags rightwards from there."""
        at = self.place(selector, holding, across, down)
        for kind, moved in (("mouseMoved", 0), ("mousePressed", 0), ("mouseMoved", drag),
                            ("mouseReleased", drag)):
            self.call("Input.dispatchMouseEvent", type=kind, x=at["x"] + moved, y=at["y"],
                      **({"button": "left", "clickCount": 1, "buttons": 1}
                         if moved or kind != "mouseMoved" else {}))

    def press(self, *keys: str) -> None:
        for key in keys:
            for kind in ("keyDown", "keyUp"):
                self.call("Input.dispatchKeyEvent", type=kind, key=key,
                          windowsVirtualKeyCode=KEY_CODES.get(key, 0),
                          text="\r" if key == "Enter" else "")

    def screenshot(self, file: Path) -> None:
        file.write_bytes(base64.b64decode(self.call("Page.captureScreenshot")["data"]))
