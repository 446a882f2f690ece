export { fallback as default } from "./composite-harnesses.js";
