import { exampleLayout } from "../../_site/example-layout";

export default exampleLayout("client");
