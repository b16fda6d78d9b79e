// In the style of the scripts that people add to BizTalk maps, with the habits of syntax that such code has.
public System.Collections.Generic.List<string> keys = new System.Collections.Generic.List<string>();
public System.Collections.Generic.Dictionary<string, System.Collections.Generic.List<decimal>> groups = new System.Collections.Generic.Dictionary<string, System.Collections.Generic.List<decimal>>();
public string user, code = String.Empty;
public static Int32 line = 0;
public Boolean IsNew(String key) { if (keys.Contains(key)) return (false); keys.Add(key); return (true); }
public void Add(string key, decimal amount) { if (!groups.ContainsKey(key)) { groups.Add(key, new System.Collections.Generic.List<decimal>()); }; groups[key].Add(amount); }
public string Sum(string key) { decimal total = 0.00M; groups[key].ForEach(x => total += x); return total.ToString(); }
public string User() { return user; }
public string Contextual(string value, string from, string select) {
  string var = value, get = from, set = select, where = "w", group = "g", into = "i", by = "b", on = "o", file = "f", record = "r", required = "q", scoped = "s", when = "n", and = "a", or = "o", not = "t", with = "h", init = "j", async = "y", yield = "d", partial = "p", join = "J", let = "L", add = "A", remove = "R", global = "G", @class = "c";
  record = record + file; file = required; from = from + select; required += scoped; with = with.ToUpper(); value = var;
  if (from != "" && not != or) set += and;
  return from + value + get + set + where + group + into + by + on + file + record + required + when + and + or + not + with + init + async + yield + partial + join + let + add + remove + global + @class;
}
public string Compared(int a, int b, int c) { bool x = a < b, y = b > c; if (a < b && c > (a)) return "in" + x + y; return (a < b ? (b > c) : c > a) + "" + Both(a < b, (c > a)); }
string Both(bool p, bool q) { return (p ^ q).ToString() + (p | q) + (p & !q); }
public string Casts(double d, string s) { object o = s; int n = 3; return (int)d / 2 + "|" + (int)(d) * -1 + "|" + (Int32)d % 2 + "|" + (String)o + (o as string).Length + (n) + -(n) + (decimal)d / (n) + (Double)(n) / 2 + (char)('A' + n) + (long)-d; }
public string Tests(object o) { return o is string && ((string)o).Length > 1 ? "long" : o is Double ? "number" : !(o is XPathNodeIterator) ? "other" : "nodes"; }
public string Ternaries(int n) { return n < 0 ? "neg" : n == 0 ? null : (n > 9 ? 1.5 : 1) + (n % 2 == 0 ? "e" : 'o'.ToString()) + (n > 1 ? .5 : n); }
public string Steps() { int i = 0; int[] a = new int[3]; a[i++] = i++ + ++i; i -= i-- - --i; i <<= 2; i %= 7; i ^= 5; string s = null; s += 1; s += 'c'; s += null; return s + a[0] + i + - -i + + +i; }
/* A comment with "quotes", an apostrophe's mark, and #if. */
/// <summary>Документация, 説明</summary>
public string Größe(string größe) { return größe /* inline */ + "//not a comment" + '"' + "\\"; // trailing "
}
[System.Obsolete("old")]
public string Fixed(string text, int width) { text = (text ?? "").Trim(); return text.Length > width ? text.Substring(0, width) : text.PadRight(width, '*'); }
public string Piece(string text, string separator, int index) { string[] parts = text.Split(separator.ToCharArray()); return index < parts.Length ? parts[index] : "none"; }
public string Wrap(string text, int width) {
  ArrayList lines = new ArrayList(); string current = "";
  foreach (String word in text.Split(new char[] { ' ' }, StringSplitOptions.RemoveEmptyEntries)) {
    if ((current + " " + word).Trim().Length > width) { lines.Add(current); current = word; }
    else current = (current + " " + word).TrimStart();
  }
  lines.Add(current);
  return string.Join("/", lines.ToArray(typeof(string)) as string[]);
}
public int CheckDigit(string digits) { int sum = 0; for (int i = digits.Length - 1, weight = 3; i >= 0; i--, weight = 4 - weight) sum += (digits[i] - '0') * weight; return (10 - (sum % 10)) % 10; }
public string Container(string id) { long sum = 0; for (int i = 0; i < 10; i++) { int n = Char.IsDigit(id, i) ? (int)Char.GetNumericValue(id[i]) : "0123456789A?BCDEFGHIJK?LMNOPQRSTU?VWXYZ".IndexOf(id[i]); sum += n * (long)Math.Pow(2, i); } return id + sum % 11 % 10; }
public string Digits(string text) { return new String(Array.FindAll(text.ToCharArray(), Char.IsDigit)).TrimStart('0'); }
public string Weight(string value, string unit) {
  decimal amount;
  if (Decimal.TryParse(value, out amount) == false) return "";
  switch (unit) { case "LB": { amount *= 0.45359237M; break; } case "": case null: throw new Exception("No unit for " + value); case "G": amount /= 1000; break; }
  return Math.Round(amount, 3) + " " + amount.ToString("G29") + " " + amount.ToString("0.###") + " " + Math.Ceiling(amount) + " " + Decimal.Truncate(amount);
}
public string Implied(string value, int places) { return (Convert.ToDouble(value) / Math.Pow(10, places)).ToString("F" + places); }
public string Single(string value) { float f = float.Parse(value); return f + " " + f * 3 + " " + (double)f + " " + Convert.ToDecimal(f) + " " + f.ToString("0.00"); }
public string AnyDate(string text) {
  DateTime result;
  string[] formats = { "yyyyMMdd", "yyyyMMddHHmm", "dd/MM/yyyy", "d/M/yy H:mm", "yyyy-MM-dd'T'HH:mm:ss.FFFK", "ddMMMyy" };
  return DateTime.TryParseExact(text, formats, System.Globalization.CultureInfo.InvariantCulture, System.Globalization.DateTimeStyles.AdjustToUniversal, out result) ? String.Format("{0:yyyy-MM-dd}T{0:HH:mm:ss}", result) : result.Year.ToString();
}
public string Workday(int year, int month, int day) { DateTime d = new DateTime(year, month, day).AddDays(-1); while (d.DayOfWeek == DayOfWeek.Saturday || (int)d.DayOfWeek == 0) d = d.AddDays(-1); return d.ToString(); }
public int Age(string born, string today) { DateTime a = Convert.ToDateTime(born), b = DateTime.Parse(today); int age = b.Year - a.Year; if (a > b.AddYears(-age)) age--; return age * 100000 + (b - a).Days; }
public string MonthEnd(string day) { DateTime d = DateTime.Parse(day).AddMonths(1); return d.Day + "/" + DateTime.DaysInMonth(d.Year, d.Month) + " " + d.ToOADate() + " " + DateTime.FromOADate(45351.75).ToString("s"); }
public string Schema(string text) { return XmlConvert.ToString(XmlConvert.ToDateTime(text, XmlDateTimeSerializationMode.Utc), XmlDateTimeSerializationMode.RoundtripKind); }
public string Same(string a, string b) { object x = a; return (a == b) + "" + a.Equals(b, StringComparison.InvariantCultureIgnoreCase) + String.Compare(a, b, true) + a.CompareTo(b) + x.Equals(b) + Equals(a, b) + a.Equals(1); }
public string Format(string format) { return string.Format(format, 1234.5, "x", null, DateTime.MinValue); }
public string Numbered() { line += 10; return line.ToString("0000").Insert(2, ".").Remove(0, 1); }
//> concat(s:IsNew('a'), s:IsNew('b'), s:IsNew('a')) => "truetruefalse"
//> concat(s:Add('k', 1.5), s:Add('k', //line/@price), s:Sum('k')) => "21.40"
//> s:Sum('none') => throws KeyNotFoundException
//> string-length(s:User()) => "0"
//> s:Contextual('1', '2', '3') => "23123awgiboqrfqsnaotHjydpJLARGc"
//> s:Compared(1, 2, 3) => "inTrueFalse"
//> s:Compared(2, 1, 3) => "TrueTrueTrueFalse"
//> s:Casts(7.9, 'ab') => "3|-7|1|ab23-32.63333333333333333333333333331.5D-7"
//> concat(s:Tests('ab'), s:Tests(1), s:Tests('a'), s:Tests(/)) => "longnumberothernodes"
//> concat(s:Ternaries(-1), s:Ternaries(0), s:Ternaries(1), s:Ternaries(12)) => "neg1o11.5e0.5"
//> s:Steps() => "1c4111"
//> s:Größe('ß') => "ß//not a comment\"\\"
//> s:Fixed(' ab ', 4) => "ab**"
//> s:Fixed('abcdef', 4) => "abcd"
//> s:Fixed('a', -1) => throws ArgumentOutOfRangeException
//> s:Piece('a|b^c', '|^', 2) => "c"
//> s:Piece('a||b', '|', 1) => ""
//> s:Piece('a b', '', 1) => "b"
//> s:Piece('a', '|', -1) => throws IndexOutOfRangeException
//> s:Wrap('the  quick brown fox jumps', 10) => "the quick/brown fox/jumps"
//> s:CheckDigit('400638133393') => "1"
//> s:CheckDigit('') => "0"
//> s:Container('CSQU305438') => "CSQU3054383"
//> s:Container('CSQU') => throws ArgumentOutOfRangeException
//> s:Digits('+0049 (221) 12-34') => "492211234"
//> s:Weight('10.5', 'LB') => "4.763 4.762719885 4.763 5 4"
//> s:Weight('1500', 'G') => "1.5 1.5 1.5 2 1"
//> s:Weight('2.0005', 'KG') => "2.000 2.0005 2.001 3 2"
//> s:Weight('-1,000.10', 'KG') => "-1000.10 -1000.1 -1000.1 -1000 -1000"
//> s:Weight('1e3', 'KG') => ""
//> s:Weight('1', '') => throws Exception
//> s:Implied('12345', 2) => "123.45"
//> s:Implied('-5', 3) => "-0.005"
//> s:Implied('', 2) => throws FormatException
//> s:Single('0.1') => "0.1 0.3 0.100000001490116 0.1 0.10"
//> s:Single('16777217') => "1.677722E+07 5.033165E+07 16777216 16777220 16777220.00"
//> s:Single('2.675') => "2.675 8.025 2.67499995231628 2.675 2.68"
//> s:AnyDate('20240229') => "2024-02-29T00:00:00"
//> s:AnyDate('202402291305') => "2024-02-29T13:05:00"
//> s:AnyDate('29/02/2024') => "2024-02-29T00:00:00"
//> s:AnyDate('9/2/24 7:05') => "2024-02-09T07:05:00"
//> s:AnyDate('2024-02-29T01:00:00.5+02:00') => "2024-02-28T23:00:00"
//> s:AnyDate('2024-02-29T01:00:00') => "2024-02-29T01:00:00"
//> s:AnyDate('29FEB24') => "2024-02-29T00:00:00"
//> s:AnyDate('2024022') => "1"
//> s:AnyDate(' 20240229') => "1"
//> s:Workday(2024, 3, 4) => "3/1/2024 12:00:00 AM"
//> s:Workday(2024, 2, 30) => throws ArgumentOutOfRangeException
//> s:Age('2000-02-29', '2023-02-28') => "2208400"
//> s:Age('1980-06-15', '2024-06-15') => "4416071"
//> s:MonthEnd('2024-01-31') => "29/29 45351 2024-02-29T18:00:00"
//> s:Schema('2024-02-29T13:05:09.120+01:00') => "2024-02-29T12:05:09.12Z"
//> s:Schema('29.02.2024') => throws FormatException
//> s:Same('a', 'A') => "FalseTrue0-1FalseFalseFalse"
//> s:Same('ab', 'ab') => "TrueTrue00TrueTrueFalse"
//> s:Same('a10', 'a9') => "FalseFalse-1-1FalseFalseFalse"
//> s:Format('{0:N1}|{1,3}|{2}|{3:yyyy}|{{0}}') => "1,234.5|  x||0001|{0}"
//> s:Format('{0:$#,##0.00;($#,##0.00)}') => "$1,234.50"
//> s:Format('{4}') => throws FormatException
//> s:Format('{ 0}') => throws FormatException
//> s:Format('{0:0.0 \k\m}') => "1234.5 km"
//> s:Numbered() => "0.10"
