/** The build writes a fingerprint of the engine's source in here. A compiled module runs only on the code that it was made for. */
export const BUILD_ID: string = "source";
