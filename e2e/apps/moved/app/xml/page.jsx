export default function Page() {
  return <p>A route that is named like a folder of documents</p>;
}
