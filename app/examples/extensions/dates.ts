export class Dates {
  constructor(private readonly locale: string) {}

  format(date: string): string {
    const style = { dateStyle: "full", timeZone: "UTC" } as const;
    return new Date(date).toLocaleDateString(this.locale, style);
  }

  minutesBetween(start: string, end: string): number {
    return (Date.parse(end) - Date.parse(start)) / 60_000;
  }
}
