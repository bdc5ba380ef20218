import { configWith, SLOW } from "./vitest.shared.mjs";

export default configWith({ include: SLOW });
