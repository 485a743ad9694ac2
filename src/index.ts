export type { Scene } from "./scene/scene.js";
export { emptyScene } from "./scene/scene.js";
