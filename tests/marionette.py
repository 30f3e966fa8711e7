"""Lets Selenium drive Firefox without geckodriver, which Debian lacks.

Firefox itself carries out WebDriver's commands. It only wants them under other names, and over its own protocol,
Marionette: each message is its length, a colon, and JSON.
"""

import json
import socket

from selenium.webdriver.remote.command import Command

NAMES = {
    Command.CLEAR_ELEMENT: "ElementClear",
    Command.CLICK_ELEMENT: "ElementClick",
    Command.FIND_CHILD_ELEMENT: "FindElement",
    Command.FIND_CHILD_ELEMENTS: "FindElements",
    Command.GET: "Navigate",
    Command.GET_CURRENT_URL: "GetCurrentURL",
    Command.GET_ELEMENT_ARIA_LABEL: "GetComputedLabel",
    Command.GET_ELEMENT_ARIA_ROLE: "GetComputedRole",
    Command.PRINT_PAGE: "Print",
    Command.QUIT: "DeleteSession",
    Command.SCREENSHOT: "TakeScreenshot",
    Command.ELEMENT_SCREENSHOT: "TakeScreenshot",
    Command.SEND_KEYS_TO_ELEMENT: "ElementSendKeys",
    Command.W3C_ACTIONS: "PerformActions",
    Command.W3C_CLEAR_ACTIONS: "ReleaseActions",
    Command.W3C_EXECUTE_SCRIPT: "ExecuteScript",
    Command.W3C_EXECUTE_SCRIPT_ASYNC: "ExecuteAsyncScript",
    Command.W3C_GET_ACTIVE_ELEMENT: "GetActiveElement",
}
ELEMENT = "element-6066-11e4-a52e-4f735466cecf"


class Marionette:
    """Stands in for Selenium's connection to a driver."""

    def __init__(self, port):
        with socket.create_connection(("127.0.0.1", port)) as connection:
            self.stream = connection.makefile("rwb")
        self.receive()  # Firefox greets first.

    def close(self):
        self.stream.close()

    def receive(self):
        length = b""
        while (byte := self.stream.read(1)) != b":":
            if not byte:
                raise ConnectionError("Firefox has ended")
            length += byte
        return json.loads(self.stream.read(int(length)))

    def request(self, name, parameters):
        """Returns the error and the result, of which one is None."""
        message = json.dumps([0, 0, name, parameters]).encode()
        self.stream.write(b"%d:%s" % (len(message), message))
        self.stream.flush()
        _, _, error, result = self.receive()
        return error, result

    def execute(self, command, parameters):
        parameters = dict(parameters or {})
        parameters.pop("sessionId", None)
        if command == Command.NEW_SESSION:
            parameters = parameters["capabilities"]["alwaysMatch"]
        elif command in (Command.FIND_CHILD_ELEMENT, Command.FIND_CHILD_ELEMENTS):
            parameters["element"] = parameters.pop("id")
        elif command == Command.SWITCH_TO_FRAME and isinstance(parameters["id"], dict):
            parameters["element"] = parameters.pop("id")[ELEMENT]
        elif command in (Command.SCREENSHOT, Command.ELEMENT_SCREENSHOT):
            parameters["full"] = False

        # Most names differ only in their first letter.
        name = NAMES.get(command, command[0].upper() + command[1:])
        error, result = self.request(f"WebDriver:{name}", parameters)
        if error:
            return {"status": 500, "value": json.dumps({"value": error})}
        if isinstance(result, dict) and "value" in result:
            return result
        return {"value": result}
