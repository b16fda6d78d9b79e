// In the style of BizTalk maps: everything arrives as a string, and is tested before it is used.
public bool IsNumeric(string val) { double d = 0; return IsNumeric(val, ref d); }
public bool IsNumeric(string val, ref double d) {
  if (val == null) return false;
  return Double.TryParse(val, System.Globalization.NumberStyles.AllowThousands | System.Globalization.NumberStyles.Float, System.Globalization.CultureInfo.InvariantCulture, out d);
}
string Plain(double d) { return d.ToString(System.Globalization.CultureInfo.InvariantCulture); }
public string Sum(string a, string b, string c) {
  System.Collections.ArrayList values = new System.Collections.ArrayList();
  values.Add(a); values.Add(b); values.Add(c);
  double total = 0;
  foreach (string each in values) { double d = 0; if (IsNumeric(each, ref d)) total += d; else return ""; }
  return Plain(total);
}
public string Divide(string a, string b) {
  double x = 0, y = 0;
  if (IsNumeric(a, ref x) && IsNumeric(b, ref y) && y != 0) return Plain(x / y);
  return "";
}
public string Round(string val, string places) {
  double v = 0, p = 0;
  if (!IsNumeric(val, ref v) || !IsNumeric(places, ref p)) return "";
  try { return Plain(Math.Round(v, (int)p)); } catch (Exception) { return "out of range"; }
}
public string Left(string s, string count) {
  double d = 0;
  if (s == null || !IsNumeric(count, ref d)) return "";
  int i = (int)d;
  return i <= 0 ? "" : i <= s.Length ? s.Substring(0, i) : s;
}
public string Extract(string s, string from, string to) {
  int start = Convert.ToInt32(from) - 1, end = System.Convert.ToInt32(to);
  return s.Substring(start, (end) - start);
}
public string Trimmed(string s) { return "[" + s.TrimStart(null) + "|" + s.TrimEnd(null) + "]"; }
public int Find(string s, string part) { return (s.IndexOf(part) + 1); }
public bool Greater(string a, string b) {
  double x = 0, y = 0;
  return IsNumeric(a, ref x) && IsNumeric(b, ref y) ? x > y : String.Compare(a, b, StringComparison.Ordinal) > 0;
}
public bool AsBool(string val) {
  if (string.Compare(val.Trim(), bool.TrueString, StringComparison.OrdinalIgnoreCase) == 0) return true;
  double d = 0;
  return IsNumeric(val, ref d) && d > 0;
}
public string AddDays(string date, string days) {
  DateTime when;
  if (!DateTime.TryParse(date, out when)) return "";
  return when.AddDays(double.Parse(days)).ToString("yyyy-MM-dd", System.Globalization.CultureInfo.InvariantCulture);
}
public string Reformat(string text, string from, string to) { return DateTime.ParseExact(text, from, null).ToString(to); }
public string Hex(string val) { return Convert.ToString(int.Parse(val), 16).ToUpper() + "/" + Convert.ToString(int.Parse(val), 8); }
public string Ascii(string s) { return ((int)s[0]).ToString() + (char)(s[0] + 1); }
public string Amount(string s) { return (Convert.ToDecimal(s) * 100).ToString("0").PadLeft(10, '0'); }
public decimal Net(decimal gross, decimal rate) { return decimal.Round(gross / (1 + rate / 100), 2, MidpointRounding.AwayFromZero); }
System.Collections.ArrayList totals = new System.Collections.ArrayList();
public string InitSum(int index) {
  for (int i = totals.Count; i <= index; i++) totals.Add("");
  totals[index] = "";
  return "";
}
public string AddToSum(int index, string val, string unused) {
  if (index < 0 || index >= totals.Count) return "";
  double d = 0;
  if (IsNumeric(val, ref d)) totals[index] = (totals[index] == "") ? d : (double)(totals[index]) + d;
  return (totals[index] is double) ? Plain((double)totals[index]) : "";
}
int counter;
public int Next() { return ++counter; }
public string Code(string country) {
  switch (country.ToUpper()) {
    case "DE": case "AT": return "EUR";
    case "GB": goto case "UK";
    case "UK": return "GBP";
    default: return string.Empty;
  }
}
public string NewId() { return Guid.NewGuid().ToString("N").Length + " " + new Guid("0F8FAD5B-D9CB-469F-A165-70867728950E").ToString("B"); }
public string Base64(string s) { return Convert.ToBase64String(System.Text.Encoding.UTF8.GetBytes(s)); }
public string FromBase64(string s) { return System.Text.ASCIIEncoding.ASCII.GetString(Convert.FromBase64String(s)); }
//> s:IsNumeric('1,234.5') => "true"
//> s:IsNumeric('12a') => "false"
//> s:IsNumeric(' 1e3 ') => "true"
//> s:IsNumeric('') => "false"
//> s:Sum('0.1', '0.2', '0') => "0.3"
//> s:Sum(//line/@qty, //line/@price, 1) => "23.9"
//> s:Sum('1', 'x', '2') => ""
//> s:Sum('1e15', '1', '0') => "1E+15"
//> s:Divide('1', '3') => "0.333333333333333"
//> s:Divide('1', '0') => ""
//> s:Divide('1', '80000') => "1.25E-05"
//> s:Round('2.5', '0') => "2"
//> s:Round('2.675', '2') => "2.68"
//> s:Round('1.005', '2') => "1"
//> s:Round('1', '16') => "out of range"
//> s:Left('abcdef', '2.9') => "ab"
//> s:Left('abc', '9') => "abc"
//> s:Left('abc', '-1') => ""
//> s:Extract('abcdef', '2', '4') => "bcd"
//> s:Extract('abc', '2', '9') => throws ArgumentOutOfRangeException
//> s:Extract('abc', '', '1') => throws FormatException
//> s:Trimmed('  a b ') => "[a b |  a b]"
//> s:Find('banana', 'na') => "3"
//> s:Find('banana', 'x') => "0"
//> s:Find('banana', '') => "1"
//> s:Greater('10', '9') => "true"
//> s:Greater('a', 'B') => "true"
//> s:AsBool(' TRUE ') => "true"
//> s:AsBool('0') => "false"
//> s:AsBool(true()) => "true"
//> s:AddDays('2024-02-28', '2') => "2024-03-01"
//> s:AddDays('12/31/1999 11:00 PM', '0.5') => "2000-01-01"
//> s:AddDays('31/12/1999', '1') => ""
//> s:AddDays('March 5, 2021', '-5') => "2021-02-28"
//> s:AddDays('2020-01-01T23:30:00-02:00', '0') => "2020-01-02"
//> s:Reformat('20240229', 'yyyyMMdd', 'dd.MM.yyyy') => "29.02.2024"
//> s:Reformat('20230229', 'yyyyMMdd', 'd') => throws FormatException
//> s:Reformat('240229 1305', 'yyMMdd HHmm', 's') => "2024-02-29T13:05:00"
//> s:Reformat('05-Mar-21', 'dd-MMM-yy', 'D') => "Friday, March 5, 2021"
//> s:Reformat('2021-03-05T10:00:00+01:00', 'yyyy-MM-ddTHH:mm:sszzz', 'o') => "2021-03-05T09:00:00.0000000+00:00"
//> s:Hex('255') => "FF/377"
//> s:Hex('-1') => "FFFFFFFF/37777777777"
//> s:Hex('99999999999') => throws OverflowException
//> s:Ascii('a') => "97b"
//> s:Ascii('') => throws IndexOutOfRangeException
//> s:Amount('19.90') => "0000001990"
//> s:Amount('1,000.005') => "0000100001"
//> s:Net(119, 19) => "100"
//> s:Net(10.01, 7.7) => "9.29"
//> concat(s:InitSum(1), s:AddToSum(1, '1.5', ''), ' ', s:AddToSum(1, 'x', ''), ' ', s:AddToSum(1, '2', '')) => "1.5 1.5 3.5"
//> s:AddToSum(0, '1', '') => ""
//> concat(s:Next(), s:Next(), s:Next()) => "123"
//> s:Next() => "1"
//> s:Code('at') => "EUR"
//> s:Code('gb') => "GBP"
//> s:Code('us') => ""
//> s:NewId() => "32 {0f8fad5b-d9cb-469f-a165-70867728950e}"
//> s:Base64(//name) => "Wm/DqyBPJ05laWw="
//> s:FromBase64('SGVsbG8=') => "Hello"
//> s:FromBase64('SGVsbG8') => throws FormatException
