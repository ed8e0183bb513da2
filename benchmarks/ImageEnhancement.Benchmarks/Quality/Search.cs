using System.Reflection;

namespace ImageEnhancement.Benchmarks.Quality;

/// <summary>A seeded evolution strategy over the float properties of a tuning record.</summary>
internal static class Search
{
    private const int PairsPerGeneration = 10, Parents = 5;
    private const double Narrowing = 0.95;

    /// <param name="start">For each property, a first guess and how far from it to look.</param>
    /// <param name="generations">Each tries twenty tunings.</param>
    /// <param name="score">Higher is better.</param>
    public static TTuning Best<TTuning>(
        Dictionary<string, (double Guess, double Spread)> start, int generations, Func<TTuning, double> score)
        where TTuning : new()
    {
        var random = new Random(1);
        double[] centre = [.. start.Values.Select(value => value.Guess)], spread = [.. start.Values.Select(value => value.Spread)];
        for (int generation = 0; generation < generations; generation++)
        {
            List<double[]> children = [];
            for (int pair = 0; pair < PairsPerGeneration; pair++)
            {
                double[] step = Array.ConvertAll(spread, size => MathNet.Numerics.Distributions.Normal.Sample(random, 0, size));
                children.Add([.. centre.Zip(step, (value, change) => Math.Max(value + change, 0))]);
                children.Add([.. centre.Zip(step, (value, change) => Math.Max(value - change, 0))]);
            }

            double[][] best = [.. children.OrderByDescending(child => score(Build<TTuning>(start.Keys, child))).Take(Parents)];
            centre = [.. centre.Select((_, i) => best.Average(child => child[i]))];
            spread = Array.ConvertAll(spread, size => size * Narrowing);
        }

        return Build<TTuning>(start.Keys, centre);
    }

    private static TTuning Build<TTuning>(IEnumerable<string> names, double[] values) where TTuning : new()
    {
        var tuning = new TTuning();
        foreach ((string name, double value) in names.Zip(values))
        {
            PropertyInfo property = typeof(TTuning).GetProperty(name) ?? throw new ArgumentException($"There is no constant {name}.");
            property.SetValue(tuning, (float)Math.Round(value, 3));
        }

        return tuning;
    }
}
