using System.Web.Optimization;

namespace BirdClub
{
    public class BundleConfig
    {
        public static void RegisterBundles(BundleCollection bundles)
        {
            bundles.Add(new ScriptBundle("~/bundles/club").Include("~/Scripts/club-{version}.js"));
        }
    }
}
