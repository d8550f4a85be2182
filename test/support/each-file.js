import { afterAll } from "vitest";
import { removeSites } from "./site.js";

afterAll(removeSites);
