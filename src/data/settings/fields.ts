import * as z from "zod";

export const text = (description: string) => z.string().optional().describe(description);
export const list = (description: string) => z.array(z.string()).optional().describe(description);
export const flag = (description: string) => z.boolean().optional().describe(description);
