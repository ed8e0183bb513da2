// A user's program, which CI builds outside the checkout against the packages and against a clone.
using ImageEnhancement;
using ImageEnhancement.IO;
using ImageEnhancement.Metrics;

Photo.Load(args[0]).Enhance(new AutoEnhancer()).Save(args[1]);

double before = MeanOf(args[0]), after = MeanOf(args[1]);
Console.WriteLine($"The mean went from {before:0} to {after:0}.");
return after > before + 2 ? 0 : 1;

static double MeanOf(string path) => ImageMetrics.VisualStatistics(Photo.Load(path).ToPlanarImage()).Mean;
