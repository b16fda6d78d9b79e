// In the style of reports for test runners and build servers: durations, percentages, names and stack traces.
public string Duration(string text) { TimeSpan span = TimeSpan.Parse(text); return span.TotalSeconds.ToString("0.000") + " " + span; }
public string Readable(double milliseconds) {
  TimeSpan t = TimeSpan.FromMilliseconds(milliseconds);
  if (t.TotalHours >= 1) return string.Format("{0}h {1:D2}m", (int)t.TotalHours, t.Minutes);
  if (t.TotalSeconds < 1) return t.Milliseconds + " ms";
  return String.Format("{0:00}:{1:00}.{2:000}", t.Minutes, t.Seconds, t.Milliseconds);
}
public string Between(string start, string end) { return DateTime.Parse(end).Subtract(Convert.ToDateTime(start)).ToString(); }
public string Span(string text, string format) { return TimeSpan.Parse(text).ToString(format); }
public string ExactSpan(string text, string format) { return TimeSpan.ParseExact(text, format, null).ToString(); }
public string Stamp(string text, string format) { return DateTime.Parse(text).ToString(format); }
public string Parsed(string text) { DateTime d = DateTime.Parse(text); return d.ToString("yyyy-MM-dd HH:mm:ss.FFF ") + d.Kind; }
public string Clock(string text) { return DateTime.Parse(text).ToString("HH:mm:ss") + (DateTime.Parse(text).Date == DateTime.Today); }
public string Parts(string text) { DateTime d = DateTime.Parse(text); return d.ToShortDateString() + "|" + d.ToLongDateString() + "|" + d.ToShortTimeString() + "|" + d.ToLongTimeString() + "|" + d.DayOfYear + "|" + d.Ticks; }
public string Offset(string text) { DateTimeOffset d = DateTimeOffset.Parse(text); return d + "|" + d.UtcDateTime.ToString("s") + "|" + d.Offset + "|" + d.ToString("o"); }
public string Epoch(double seconds) { return new DateTime(1970, 1, 1, 0, 0, 0, DateTimeKind.Utc).AddSeconds(seconds).ToString("u"); }
public string Percent(double part, double whole) { return (part / whole).ToString("0.0%") + " " + Math.Round(part / whole * 100, 2) + " " + (int)part * 100 / (int)whole; }
public string Number(double n, string format) { return n.ToString(format); }
public string Whole(int n, string format) { return n.ToString(format); }
public string Size(long bytes) {
  string[] units = new string[] { "B", "KB", "MB" };
  double size = bytes; int unit = 0;
  while (size >= 1024 && unit < units.Length - 1) { size /= 1024; unit++; }
  return string.Format("{0,7:#,##0.##} {1,-2}|", size, units[unit]);
}
public string ClassOf(string name) { int comma = name.IndexOf(','); if (comma > 0) name = name.Remove(comma); return name.Substring(name.LastIndexOf(".") + 1); }
public string Words(string name) { return Regex.Replace(name.Replace('_', ' '), "(?<=[a-z])(?=[A-Z])", " "); }
static readonly Regex Frame = new Regex(@"at (?<method>[\w.]+)\(.*?\)(?: in (?<file>.+):line (?<line>\d+))?", RegexOptions.Compiled | RegexOptions.Multiline);
public string Frames(string trace) {
  StringBuilder all = new StringBuilder();
  foreach (Match m in Frame.Matches(trace)) all.AppendFormat("{0}@{1}{2};", m.Groups["method"], m.Groups["line"].Success ? m.Groups["line"].Value : "?", m.Index);
  return all.ToString();
}
public int GroupCount(string text) { return Frame.Match(text).Groups.Count; }
public string Escape(string text) {
  using (System.IO.StringWriter writer = new System.IO.StringWriter()) {
    foreach (char c in text) switch (c) { case '<': writer.Write("&lt;"); break; default: if (c > 0x7F) writer.Write("&#{0};", (int)c); else writer.Write(c); break; }
    return writer.ToString();
  }
}
public string FileOf(string path) { return System.IO.Path.GetFileNameWithoutExtension(path) + "|" + System.IO.Path.GetDirectoryName(path) + "|" + System.IO.Path.Combine("out", System.IO.Path.GetFileName(path)); }
Hashtable seen = new Hashtable();
public int Count(string key) { seen[key] = seen.ContainsKey(key) ? (int)seen[key] + 1 : 1; return (int)seen[key]; }
TimeSpan total = TimeSpan.Zero;
public string Total(XPathNodeIterator nodes) { while (nodes.MoveNext()) total += TimeSpan.FromSeconds(nodes.Current.ValueAsDouble); return total.ToString(); }
public string Newer(string a, string b) { return (new Version(a) > new Version(b)) + " " + new Version(a).ToString(2); }
public string Colour(double share) { return "#" + ((int)(255 * (1 - share))).ToString("X2") + ((byte)(255 * share)).ToString("x2") + "00"; }
public string Message(string text) { try { return int.Parse(text).ToString(); } catch (FormatException e) { return e.Message; } catch (Exception e) { return e.GetType().FullName + ": " + e.Message; } }
public string Lines(string text) { string[] lines = text.Replace("|", "\r\n").Split(new string[] { "\r\n", "\n" }, StringSplitOptions.RemoveEmptyEntries); Array.Reverse(lines); return string.Join("<br/>", lines); }
public string Sorted(string text) { ArrayList list = new ArrayList(text.Split(' ')); list.Sort(); return String.Join(" ", (string[])list.ToArray(typeof(string))); }
//> s:Duration('00:00:01.2345678') => "1.235 00:00:01.2345678"
//> s:Duration('1.02:03:04') => "93784.000 1.02:03:04"
//> s:Duration('12:30') => "45000.000 12:30:00"
//> s:Duration('5') => "432000.000 5.00:00:00"
//> s:Duration('00:61:00') => throws OverflowException
//> s:Duration('') => throws FormatException
//> s:Readable(12.5) => "13 ms"
//> s:Readable(61234) => "01:01.234"
//> s:Readable(7384000) => "2h 03m"
//> s:Between('2024-02-28T23:59:59.9000000+01:00', '2024-03-01T00:00:00.0000001+01:00') => "1.00:00:00.1000001"
//> s:Between('3/1/2024 10:00', '2/1/2024 9:30 AM') => "-29.00:30:00"
//> s:Span('1.02:03:04.05', 'hh\:mm\:ss\.ff') => "02:03:04.05"
//> s:Span('1.02:03:04.05', 'G') => "1:02:03:04.0500000"
//> s:Span('-00:03:04', 'c') => "-00:03:04"
//> s:Span('00:03:04', 'hh:mm') => throws FormatException
//> s:ExactSpan('0130', 'hhmm') => "01:30:00"
//> s:ExactSpan('1.02:03:04.5', 'd\.hh\:mm\:ss\.f') => "1.02:03:04.5000000"
//> s:ExactSpan('01:30:00', 'c') => "01:30:00"
//> s:ExactSpan('2530', 'hhmm') => throws OverflowException
//> s:Stamp(/order/@placed, 'dddd, MMM dd, yyyy h:mm tt') => "Thursday, Feb 29, 2024 1:05 PM"
//> s:Stamp(/order/@placed, 'R') => "Thu, 29 Feb 2024 13:05:09 GMT"
//> s:Stamp(/order/@placed, '%d') => "29"
//> s:Stamp(/order/@placed, 'YYYY-DD') => "YYYY-DD"
//> s:Stamp(/order/@placed, 'yyyyMMddTHHmmssZ') => "20240229T130509Z"
//> s:Stamp(/order/@placed, '') => "2/29/2024 1:05:09 PM"
//> s:Stamp(/order/@placed, 'x') => throws FormatException
//> s:Parsed('2024-02-29T13:05:09.5Z') => "2024-02-29 13:05:09.5 Local"
//> s:Parsed('2024-02-29T13:05') => "2024-02-29 13:05:00 Unspecified"
//> s:Parsed('2024-02-29 13:05:09,123') => throws FormatException
//> s:Parsed('2024-02-29T13:05:09+0100') => "2024-02-29 12:05:09 Local"
//> s:Parsed('2024-02-29+01:00') => "2024-02-28 23:00:00 Local"
//> s:Parsed('2024-02-29Z') => "2024-02-29 00:00:00 Local"
//> s:Parsed('2024-02') => "2024-02-01 00:00:00 Unspecified"
//> s:Parsed('2024') => throws FormatException
//> s:Parsed('2024.02.29') => "2024-02-29 00:00:00 Unspecified"
//> s:Parsed('02.03.2024') => "2024-02-03 00:00:00 Unspecified"
//> s:Parsed('02-03-2024 1PM') => "2024-02-03 13:00:00 Unspecified"
//> s:Parsed('Thu, 29 Feb 2024 13:05:09 +0000') => "2024-02-29 13:05:09 Local"
//> s:Parsed('Thu, 29 Feb 2024 13:05:09 EST') => throws FormatException
//> s:Parsed('Mon, 29 Feb 2024') => throws FormatException
//> s:Parsed('Thursday, February 29, 2024 1:05 PM') => "2024-02-29 13:05:00 Unspecified"
//> s:Parsed('Thu Feb 29 13:05:09 2024') => throws FormatException
//> s:Parsed('Feb 29 2024  1:05PM') => "2024-02-29 13:05:00 Unspecified"
//> s:Parsed('February 2024') => "2024-02-01 00:00:00 Unspecified"
//> s:Parsed('29Feb2024') => "2024-02-29 00:00:00 Unspecified"
//> s:Parsed('2024-Feb-29') => "2024-02-29 00:00:00 Unspecified"
//> s:Parsed('29 feb 24') => "2024-02-29 00:00:00 Unspecified"
//> s:Parsed('Feb 1st, 2024') => throws FormatException
//> s:Parsed(' 1/2/29 ') => "2029-01-02 00:00:00 Unspecified"
//> s:Parsed('1/2/30') => "1930-01-02 00:00:00 Unspecified"
//> s:Parsed('0001-01-01T00:00:00') => "0001-01-01 00:00:00 Unspecified"
//> s:Parsed('2024-02-29T24:00:00') => throws FormatException
//> s:Parsed('2024-02-29 13:05:09 UTC') => throws FormatException
//> s:Parsed('') => throws FormatException
//> s:Clock('7:05 pm') => "19:05:00True"
//> s:Parts(/order/@placed) => "2/29/2024|Thursday, February 29, 2024|1:05 PM|1:05:09 PM|60|638448087090000000"
//> s:Offset('2024-02-29T13:05:09-05:00') => "2/29/2024 1:05:09 PM -05:00|2024-02-29T18:05:09|-05:00:00|2024-02-29T13:05:09.0000000-05:00"
//> s:Epoch(1700000000.6) => "2023-11-14 22:13:20Z"
//> s:Percent(2, 3) => "66.7% 66.67 66"
//> s:Percent(0, 0) => throws DivideByZeroException
//> s:Number(2.675, '0.00') => "2.68"
//> s:Number(-0.001, 'F2') => "0.00"
//> s:Number(1234567.891, 'N') => "1,234,567.89"
//> s:Number(1234.5, 'C') => "$1,234.50"
//> s:Number(0.1, 'R') => "0.1"
//> s:Number(0.1, 'G17') => "0.10000000000000001"
//> s:Number(0.5, '#.##') => ".5"
//> s:Number(0, '#') => ""
//> s:Number(1, 'D') => throws FormatException
//> s:Number(1 div 0, 'F2') => "Infinity"
//> s:Whole(-42, 'D5') => "-00042"
//> s:Whole(-1, 'X') => "FFFFFFFF"
//> s:Whole(5551234, '(000) ###-####') => "(000) 555-1234"
//> s:Size(512) => "    512 B |"
//> s:Size(1536000) => "   1.46 MB|"
//> s:Size(5000000000) => "4,768.37 MB|"
//> s:ClassOf('Shop.Tests.CartTests, Shop.Tests, Version=1.0.0.0') => "CartTests"
//> s:Words('AddsItem_WhenCartIsEmpty') => "Adds Item When Cart Is Empty"
//> s:Frames('at A.B() in c:\x\b.cs:line 12') => "A.B@120;"
//> s:Frames('at A.B(Int32 n) at C.D()') => "A.B@?0;C.D@?16;"
//> concat(s:GroupCount('at A()'), s:GroupCount('none')) => "41"
//> s:Escape(concat('<', //name)) => "&lt;Zo&#235; O'Neil"
//> s:FileOf('bin/Debug/Shop.Tests.dll') => "Shop.Tests|bin/Debug|out/Shop.Tests.dll"
//> concat(s:Count('a'), s:Count('b'), s:Count('a')) => "112"
//> s:Total(//@price) => "00:20:20.0250000"
//> s:Newer('1.10.0', '1.9') => "True 1.10"
//> s:Newer('1', '2') => throws ArgumentException
//> s:Colour(0.3) => "#B24c00"
//> s:Message('x') => "Input string was not in a correct format."
//> s:Message('3000000000') => "System.OverflowException: Value was either too large or too small for an Int32."
//> s:Lines('a||b|c') => "c<br/>b<br/>a"
//> s:Sorted('b A a B _c 10 9 é e') => "_c 10 9 a A b B e é"
