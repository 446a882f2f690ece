export { comparison as default } from "./composite-harnesses.js";
