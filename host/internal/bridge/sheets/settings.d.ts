/** The generator writes this above the runtime. */
declare const abacoSettings: { server: string; edition: string };
