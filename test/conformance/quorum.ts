export { quorum as default } from "./composite-harnesses.js";
