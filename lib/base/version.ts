/** The version in package.json, which a bundle or a browser cannot read. A test holds the two equal. */
export const PACKAGE_VERSION: string = "0.1.0";
