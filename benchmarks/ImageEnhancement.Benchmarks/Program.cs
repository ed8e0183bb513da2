using ImageEnhancement;
using ImageEnhancement.Benchmarks;
using ImageEnhancement.Benchmarks.Quality;
using ImageEnhancement.Benchmarks.Tables;

try
{
    switch (args)
    {
        case ["quick", .. var methods]:
            Reports.Quick(methods);
            return 0;
        case ["full", .. var tables]:
            Reports.Full(tables);
            return 0;
        case ["quality", var folder, .. var methods]:
            var photos = new PhotoSets(folder);
            foreach (string method in methods.DefaultIfEmpty("auto"))
            {
                Console.WriteLine($"{method}\n{QualityReport.Of(photos, Enhancers.Create(method), new DenoiseEnhancer())}");
            }

            return 0;
        case ["fit", var folder]:
            Console.WriteLine(Fitting.Constants(new(folder)));
            return 0;
        case ["validate", var folder]:
            Console.Write(Fitting.Validation(new(folder)));
            return 0;
        case [ToolTable.RecodeCommand, var input, var output]:
            Console.Write(ToolTable.Recode(input, output));
            return 0;
        default:
            Console.Error.WriteLine("""
                quick [METHOD...]           speed against a copy and against OpenCV, in about a minute
                full [TABLE...]             measure with BenchmarkDotNet, and rewrite the tables in docs
                quality FOLDER [METHOD...]  score auto, or other methods, on the sets of photos in FOLDER
                fit FOLDER                  fit the constants of auto and denoise to those photos
                validate FOLDER             fit them to two thirds of the scenes, and score the rest
                """);
            return 2;
    }
}
catch (Exception exception) when (exception is ArgumentException or IOException)
{
    Console.Error.WriteLine($"error: {exception.Message}");
    return 1;
}
