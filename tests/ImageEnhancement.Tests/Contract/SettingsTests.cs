using System.Globalization;
using System.Reflection;

namespace ImageEnhancement.Tests.Contract;

[Category(Categories.AnyWidth)]
public class SettingsTests
{
    [Test]
    public void EveryPropertyIsASettingThatRefusesNonsense([ValueSource(typeof(Enhancers), nameof(Enhancers.Names))] string name)
    {
        IReadOnlyDictionary<string, string> settings = Enhancers.Describe(name).Settings;
        IEnumerable<string> properties = Enhancers.Create(name)
            .GetType()
            .GetProperties(BindingFlags.Public | BindingFlags.Instance)
            .Select(property => property.Name);
        Assert.That(settings.Keys.Select(key => key.Replace("-", "")), Is.EquivalentTo(properties).IgnoreCase);

        PlanarImage image = Pictures.Scene(40, 30);
        Expect.Same(
            Enhancers.Create(name.ToUpperInvariant(), settings).Enhance(image), Enhancers.Create(name).Enhance(image), "defaults, as text");
        foreach (string key in settings.Keys)
        {
            foreach (string value in new[] { key == "exposure" ? "-17" : "-1", "1e9", "NaN", "", "many" })
            {
                Assert.That(() => Enhancers.Create(name, [new(key, value)]), Throws.InstanceOf<ArgumentException>(), $"{key}={value}");
            }
        }
    }

    [TestCase("retina", "Choose from")]
    [TestCase("pnae gamma=2", "It has: c1, c2, radius, sigma")]
    [TestCase("pnae c2=0,5", "such as 0.5")]
    [TestCase("pnae radius=1.5", "whole number")]
    [TestCase("aindane z=2", "Z must be from 0 to 1")]
    [TestCase("aindane weights=1,2", "2 weights for 3 scales")]
    [TestCase("aindane weights=0,0,0", "all be zero")]
    [TestCase("amsr scales=10,20", "takes 3 values")]
    [TestCase("naturalness mapping=best", "adaptive, bilog, dihe")]
    public void ErrorsSayWhatIsWanted(string text, string hint) =>
        Assert.That(() => Methods.Parse(text), Throws.InstanceOf<ArgumentException>().With.Message.Contains(hint));

    [Test]
    public void NumbersIgnoreTheLocale()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        comma.NumberFormat.NumberDecimalSeparator = ",";
        comma.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = comma;
        Assert.That(((PnaeEnhancer)Methods.Parse("pnae c2=0.25")).C2, Is.EqualTo(0.25));
        Assert.That(Enhancers.Describe("pnae").Settings["c2"], Is.EqualTo("0.4"));
    }

    [Test]
    public void ListsAreCopied()
    {
        double[] scales = [3, 30];
        var enhancer = new AindaneEnhancer { Scales = scales };
        scales[0] = -1;
        Assert.That(enhancer.Scales, Is.EqualTo(new[] { 3.0, 30 }).And.Not.InstanceOf<double[]>());
        Assert.That(() => new AindaneEnhancer { Weights = [1, 2, 3], Scales = [5] }, Throws.ArgumentException);
    }

    [Test]
    public void ImpossibleShapesAreRefused()
    {
        Assert.That(() => new PlanarImage(0, 5, 3), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => new PlanarImage(5, 5, 4), Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(
            () => new PlanarImage(65536, 65536, 1), Throws.InstanceOf<ArgumentOutOfRangeException>().With.Message.Contains("too large"));
        Assert.That(
            () => new PlanarImage(30000, 30000, 3), Throws.InstanceOf<ArgumentOutOfRangeException>().With.Message.Contains("array"));
        Assert.That(() => new ImageSpan(new float[47], 4, 4, 3).Width, Throws.ArgumentException.With.Message.Contains("needs 48"));
        Assert.That(() => new ImageSpan(new float[48], 4, 4, 3, int.MaxValue).Width, Throws.ArgumentException);
        Assert.That(() => new ReadOnlyImageSpan(new float[48], 4, 4, 3, stride: 3).Width, Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => new PlanarImage(4, 4, 1).GetRow(1, 0).Length, Throws.InstanceOf<ArgumentOutOfRangeException>());
        Assert.That(() => new EnhanceOptions { MaxDegreeOfParallelism = -2 }, Throws.InstanceOf<ArgumentOutOfRangeException>());
    }
}
