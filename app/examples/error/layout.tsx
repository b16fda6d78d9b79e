import { exampleLayout } from "../../_site/example-layout";

export default exampleLayout("error");

// Rendered on request, so that a build does not log this deliberate error.
export const dynamic = "force-dynamic";
