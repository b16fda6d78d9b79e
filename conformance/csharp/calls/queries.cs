// using System.Collections.Generic
// using System.Linq
// LINQ reads no more of its source than it needs, and only when its result is read.
string log = "";
IEnumerable<int> Endless() { try { for (int n = 1; ; n++) { log += n; yield return n; } } finally { log += "!"; } }
IEnumerable<int> Few() { foreach (int n in new[] { 3, 1, 2, 1 }) { log += n; yield return n; } }
string Seen<T>(IEnumerable<T> items) { foreach (T item in items) log += "(" + item + ")"; return log; }
//= new[] { "1", "x" }.Select(s => int.Parse(s)).First() ==> "1"
//= Endless().First(n => n > 2) + log ==> "3123!"
//= Endless().FirstOrDefault() + log ==> "11!"
//= Endless().Any() + log + Endless().Any(n => n == 2) + Endless().All(n => n < 3) + log ==> "True1!TrueFalse1!12!123!"
//= Endless().Contains(3) + log ==> "True123!"
//= Endless().ElementAt(2) + log + Endless().ElementAtOrDefault(1) + Endless().ElementAtOrDefault(-1) ==> "3123!20"
//= Endless().Single() ==> throws InvalidOperationException
//= Endless().SingleOrDefault(n => n < 3) ==> throws InvalidOperationException
//= Endless().SequenceEqual(new[] { 1, 2 }) + " " + Few().SequenceEqual(Few()) + new[] { 3 }.SequenceEqual(Few()) ==> "False TrueFalse"
//= Seen(Endless().Where(n => n % 2 == 0).Select((n, i) => n * 10 + i).Take(2)) ==> "12(20)34(41)!"
//= Seen(Endless().Take(0)) ==> ""
//= Seen(Endless().Skip(2).TakeWhile(n => n < 5)) ==> "123(3)4(4)5!"
//= Seen(Endless().SkipWhile((n, i) => i < 2).Take(1)) ==> "123(3)!"
//= Seen(Endless().SelectMany(n => new[] { n, -n }).Take(3)) ==> "1(1)(-1)2(2)!"
//= Seen(Few().Concat(Endless()).Distinct().Take(4)) ==> "3(3)1(1)2(2)11234(4)!"
//= Seen(Few().Union(Endless()).Take(4)) ==> "3(3)1(1)2(2)11234(4)!"
//= Seen(Endless().Except(Few()).Take(1)) ==> "31211234(4)!"
//= Seen(Endless().Intersect(Few()).Take(2)) ==> "31211(1)2(2)!"
//= Seen(Endless().Zip(new[] { "a", "b" }, (n, s) => s + n)) ==> "1(a1)2(b2)3!"
//= Seen(Endless().DefaultIfEmpty().Cast<object>().OfType<int>().Take(2)) ==> "1(1)2(2)!"
//= Seen(new object[] { 1, "x" }.Cast<int>().Take(1)) ==> "(1)"
//= Seen(Few().Reverse()) + Seen(Few().OrderBy(n => { log += "k"; return n; }).ThenByDescending(n => { log += "t"; return n; })) ==> "3121(1)(2)(1)(3)3121(1)(2)(1)(3)3121kkkktttt(1)(1)(2)(3)"
//= { foreach (IGrouping<int, int> g in Few().GroupBy(n => n % 2, n => n * 2)) log += g.Key + ":" + g.Sum(); return log; } ==> "31211:100:4"
//= { IOrderedEnumerable<int> q = Few().OrderBy(n => n); var r = q.Where(n => n > 1).GroupBy(n => n); return "[" + log + "]"; } ==> "[]"
//= { var l = new List<int> { 1 }; int least = 0; var q = l.Where(n => n > least); l.Add(2); least = 1; return Seen(q) + q.Count(); } ==> "(2)1"
//= { var l = new List<int> { 1, 2 }; foreach (int n in l.Where(n => n > 0)) l.Remove(n); return "" + l.Count; } ==> throws InvalidOperationException
//= { var a = new[] { 1, 2, 3 }; foreach (int n in a.Select(n => n)) { a[2] = 9; log += n; } return log; } ==> "129"
//= { using (IEnumerator<int> e = Endless().GetEnumerator()) { e.MoveNext(); } return log; } ==> "1!"
//= Enumerable.Range(1, int.MaxValue).Where(n => n % 7 == 0).First() + " " + Enumerable.Repeat("a", int.MaxValue).Take(2).Count() ==> "7 2"
//= Enumerable.Range(0, -1) ==> throws ArgumentOutOfRangeException
//= Enumerable.Range(int.MaxValue, 2) ==> throws ArgumentOutOfRangeException
//= Few().Count(n => n == 1) + " " + Few().Last() + Few().Last(n => n > 1) + Few().LastOrDefault(n => n > 5) + Few().Min() + Few().Max(n => -n) + Few().Average() + Few().Aggregate((a, b) => a * 10 + b) ==> "2 1201-11.753121"
//= new int[0].Max() ==> throws InvalidOperationException
//= new int[0].Average() ==> throws InvalidOperationException
//= new string[0].Max() == null ==> "True"
//= new[] { "b", null, "a" }.Min() + new int?[] { null, 2 }.Min() + new string[] { null }.First() ==> "a2"
//= new[] { int.MaxValue, 1, -5 }.Sum() ==> throws OverflowException
//= new[] { long.MaxValue, 1 }.Sum() ==> throws OverflowException
//= new[] { int.MaxValue, int.MaxValue }.Average() + " " + new[] { 1.5m, 2m }.Average() + new[] { 1L, 2L }.Sum() + new[] { 0.5, 2 }.Sum() ==> "2147483647 1.7532.5"
//= { try { Few().First(n => n > 5); } catch (InvalidOperationException e) { return e.Message; } return ""; } ==> "Sequence contains no matching element"
//= new HashSet<string>(new[] { "a" }, StringComparer.OrdinalIgnoreCase).AsEnumerable().Contains("A") + " " + new[] { "a" }.Contains("A", StringComparer.OrdinalIgnoreCase) ==> "True True"
//= Seen(new[] { "a", "B" }.Except(new[] { "b" }, StringComparer.OrdinalIgnoreCase)) + new[] { "a" }.ToDictionary(s => s, StringComparer.OrdinalIgnoreCase)["A"] ==> "(a)a"
//= new[] { "a", "a" }.ToDictionary(s => s) ==> throws ArgumentException
//= Seen("abc".Reverse().Skip(1)) + "abc".ElementAt(1) + "abc".Count() ==> "(b)(a)b3"
//= { int n = 0; var q = new[]{1,2,3}.Select(x => { n++; return x; }); q.Last(); string s = "" + n; q.Skip(2).First(); s += n; q.Count(); s += n; q.ElementAt(1); return s + n; } ==> "1256"
//= new[]{"1","x"}.Select(int.Parse).Any() + " " + new[]{"1","x"}.Select(int.Parse).Take(1).Sum() + new[]{"1","x"}.Select(s => int.Parse(s)).Contains(1) ==> "True 1True"
//= new[] { "x", "1" }.Select(int.Parse).Last() + " " + new[] { "x", "2", "y" }.Select(int.Parse).Skip(1).Take(1).Sum() + new List<int> { 1, 2, 3 }.Skip(-1).Take(2).Skip(1).Last() + new int[0].Select(n => n).LastOrDefault() ==> "1 220"
//= { var l = new List<int> { 1 }; var q = l.Skip(1).Take(5); l.Add(2); return Seen(q) + Seen(l.Select((n, i) => i).Skip(1)) + l.Take(-1).Any(); } ==> "(2)(2)(1)False"
