import type { ReactNode } from "react";
import { Counter } from "@/lib/counter";
import type { Query } from "@/lib/requests";
import { Sources } from "@/lib/sources";

export default async function Page({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  return (
    <>
      <Sources prefix={(await searchParams).prefix} />
      <Counter>Count</Counter>
    </>
  );
}
