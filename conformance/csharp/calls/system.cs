// using System.Collections.Generic
// using System.Diagnostics
// using System.Globalization
// using System.IO
// using System.Linq
// using System.Security
// using System.Threading
// using System.Xml.XPath
// Numbers, dates, cultures, exceptions and the small classes of System.
static string Weeks(string names) { string all = ""; foreach (string name in names.Split(' ')) { DateTimeFormatInfo f = new CultureInfo(name).DateTimeFormat; all += name + ":" + (int)f.CalendarWeekRule + (int)f.FirstDayOfWeek + " "; } return all; }
static string Kinds(params Exception[] all) { string text = ""; foreach (Exception e in all) text += e.GetType().Name + (e is SystemException ? "+" : "-") + e.Message; return text; }
class Code : IEquatable<Code> { public int N; public bool Equals(Code other) { return N == other.N; } public override int GetHashCode() { return N; } }
[Flags] enum Sides { None = 0, Left = 1, Right = 2 }
//= Weeks("de-DE de-AT de-CH fr-FR nl-NL sv-SE da-DK fi-FI nb-NO pl-PL it-IT es-ES cs-CZ en-GB") ==> "de-DE:21 de-AT:21 de-CH:21 fr-FR:21 nl-NL:21 sv-SE:21 da-DK:21 fi-FI:21 nb-NO:21 pl-PL:21 it-IT:21 es-ES:21 cs-CZ:21 en-GB:21 "
//= Weeks("en-US en-CA fr-CA ja-JP pt-BR es-MX he-IL tr-TR ru-RU") ==> "en-US:00 en-CA:00 fr-CA:00 ja-JP:00 pt-BR:00 es-MX:00 he-IL:00 tr-TR:01 ru-RU:01 "
//= { Calendar c = new GregorianCalendar(); var d = new DateTime(2021, 1, 3); return c.GetWeekOfYear(d, CalendarWeekRule.FirstFourDayWeek, DayOfWeek.Monday) + " " + c.GetWeekOfYear(d, CalendarWeekRule.FirstDay, DayOfWeek.Sunday) + c.GetWeekOfYear(d, CalendarWeekRule.FirstFullWeek, DayOfWeek.Monday) + c.GetDaysInMonth(2024, 2); } ==> "53 25229"
//= { CultureInfo c = new CultureInfo("de-DE"); NumberFormatInfo n = c.NumberFormat; TextInfo t = c.TextInfo; CompareInfo o = c.CompareInfo; return c + n.NumberDecimalSeparator + t.ToTitleCase("ab cD") + o.Compare("a", "A", CompareOptions.IgnoreCase) + c.Parent + 1234.5.ToString("N1", c); } ==> "de-DE,Ab Cd0de1.234,5"
//= new CultureInfo("no such culture") ==> throws CultureNotFoundException
//= { Thread.CurrentThread.CurrentCulture = new CultureInfo("fr-FR"); return 1.5 + " " + new DateTime(2020, 3, 1).ToString("MMMM"); } ==> "1,5 mars"
//= byte.MaxValue + " " + sbyte.MinValue + short.Parse("-3") + ushort.MaxValue + uint.MaxValue.ToString("X") + long.MinValue + ulong.MaxValue + int.Parse("ff", NumberStyles.HexNumber) ==> "255 -128-365535FFFFFFFF-922337203685477580818446744073709551615255"
//= byte.Parse("256") ==> throws OverflowException
//= int.Parse("1.5") ==> throws FormatException
//= 1f / 3 + " " + 1d / 3 + " " + 1m / 3 + " " + double.IsNaN(0d / 0) + float.Parse("1e3") + decimal.Round(2.345m, 2) + 1.10m * 2 + bool.Parse(" TRUE ") ==> "0.3333333 0.333333333333333 0.3333333333333333333333333333 True10002.342.20True"
//= Math.Round(2.5m) + " " + Math.Round(2.5, MidpointRounding.AwayFromZero) + Math.Floor(-1.5) + Math.Max(1, 2L) + Math.Pow(2, 10) + Math.Sign(-3m) + Math.IEEERemainder(5, 2) ==> "2 3-221024-11"
//= Convert.ToInt32("12") + " " + Convert.ToInt32(2.5) + Convert.ToString(255, 2) + Convert.ToBoolean(2) + Convert.ToChar(65) + Convert.ChangeType("3", typeof(long)).GetType() ==> "12 211111111TrueASystem.Int64"
//= BitConverter.ToInt32(BitConverter.GetBytes(-2), 0) + " " + new Random(1).Next(100) + " " + new Random(2).NextDouble() ==> "-2 24 0.771093898346226"
//= new DateTime(2024, 1, 31).AddMonths(1).ToString("o") + DateTime.ParseExact("1.2.03", "d.M.yy", null).DayOfWeek + DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc).Kind + DateTime.Parse("2020-01-01T01:00:00+02:00", null, DateTimeStyles.AdjustToUniversal) ==> "2024-02-29T00:00:00.0000000SaturdayUtc12/31/2019 11:00:00 PM"
//= new DateTime(2023, 2, 29) ==> throws ArgumentOutOfRangeException
//= new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.FromHours(2)).ToOffset(TimeSpan.Zero).ToString("u") + DateTimeOffset.FromUnixTimeSeconds(86400).Day + TimeSpan.Parse("1.02:03:04").TotalMinutes + new TimeSpan(1, 2, 3).Negate() ==> "2019-12-31 22:00:00Z21563.06666666667-01:02:03"
//= TimeZoneInfo.ConvertTimeFromUtc(new DateTime(2020, 7, 1), TimeZoneInfo.Utc).Hour + " " + TimeZone.CurrentTimeZone.GetUtcOffset(new DateTime(2020, 7, 1)) ==> "0 00:00:00"
//= new Guid("0123456789abcdef0123456789abcdef").ToString("B") + Guid.Empty + new Version("1.2.3").CompareTo(new Version(1, 10)) + new Version(1, 2).Build ==> "{01234567-89ab-cdef-0123-456789abcdef}00000000-0000-0000-0000-000000000000-1-1"
//= (Sides)3 + " " + Enum.Parse(typeof(Sides), "left", true) + Enum.IsDefined(typeof(Sides), 4) + Sides.Left.HasFlag(Sides.Right) + Enum.GetNames(typeof(Sides)).Length ==> "Left, Right LeftFalseFalse3"
//= { Type t = typeof(List<int>); Nullable<int> n = null; return t.Name + typeof(int[]).IsArray + 1.GetType().FullName + n.HasValue + n.GetValueOrDefault(4) + object.Equals(1, 1L); } ==> "List`1TrueSystem.Int32False4False"
//= { IComparable c = 2; IFormattable f = 2.5; IDisposable d = new StringReader(""); d.Dispose(); return c.CompareTo(3) + f.ToString("F2", CultureInfo.InvariantCulture); } ==> "-12.50"
//= { int n = 1; Interlocked.Add(ref n, 2); GC.Collect(); Trace.Write("x"); Console.Error.Flush(); return n + " " + new Stopwatch().ElapsedMilliseconds + (Environment.GetEnvironmentVariable("NO_SUCH_VARIABLE") == null); } ==> "3 0True"
//= { IEquatable<Code> e = new Code { N = 1 }; var set = new HashSet<Code> { new Code(), new Code() }; return e.Equals(new Code { N = 1 }) + " " + new List<Code> { new Code() }.Contains(new Code()) + set.Count; } ==> "True True1"
//= Kinds(new ApplicationException("a"), new ArgumentException("b"), new ArithmeticException("c"), new DivideByZeroException("d"), new FormatException("e"), new IndexOutOfRangeException("f"), new InvalidCastException("g"), new InvalidTimeZoneException("h"), new NotImplementedException("i"), new NotSupportedException("j"), new NullReferenceException("k"), new OutOfMemoryException("l"), new OverflowException("m"), new TimeoutException("n"), new TimeZoneNotFoundException("o"), new UnauthorizedAccessException("p"), new UriFormatException("q")) ==> "ApplicationException-aArgumentException+bArithmeticException+cDivideByZeroException+dFormatException+eIndexOutOfRangeException+fInvalidCastException+gInvalidTimeZoneException-hNotImplementedException+iNotSupportedException+jNullReferenceException+kOutOfMemoryException+lOverflowException+mTimeoutException+nTimeZoneNotFoundException-oUnauthorizedAccessException+pUriFormatException+q"
//= Kinds(new KeyNotFoundException("a"), new CultureNotFoundException("b"), new DirectoryNotFoundException("c"), new FileNotFoundException("d"), new InvalidDataException("e"), new IOException("f"), new PathTooLongException("g"), new SecurityException("h"), new XmlException("i"), new XPathException("j"), new XsltException("k")) ==> "KeyNotFoundException+aCultureNotFoundException+bDirectoryNotFoundException+cFileNotFoundException+dInvalidDataException+eIOException+fPathTooLongException+gSecurityException+hXmlException+iXPathException+jXsltException+k"
//= new ArgumentNullException("p").ParamName + new ArgumentOutOfRangeException("p", "m").Message + new Exception("a", new Exception("b")).GetBaseException().Message ==> "pm\nParameter name: pb"
