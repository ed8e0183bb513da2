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
            Console.Write(QualityReport.Of(PhotoSet.Load(folder), methods.Length > 0 ? methods : Enhancers.Names));
            return 0;
        case ["fit", var folder]:
            Console.Write(AutoFit.Run(PhotoSet.Load(folder).Pairs));
            return 0;
        case [ToolTable.RecodeCommand, var input, var output]:
            Console.Write(ToolTable.Recode(input, output));
            return 0;
        default:
            Console.Error.WriteLine("""
                quick [METHOD...]           speed against a copy and against OpenCV, in about a minute
                full [TABLE...]             measure with BenchmarkDotNet, and rewrite the tables in docs
                quality FOLDER [METHOD...]  score methods on FOLDER/paired/low, paired/high and low-light
                fit FOLDER                  fit and cross-validate the constants of auto
                """);
            return 2;
    }
}
catch (Exception exception) when (exception is ArgumentException or IOException)
{
    Console.Error.WriteLine($"error: {exception.Message}");
    return 1;
}
