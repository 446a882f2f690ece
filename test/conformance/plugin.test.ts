// A backend from outside, through the public entry and on its own sandbox.
import "../../examples/plugin/conformance.js";
