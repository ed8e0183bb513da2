using MathNet.Numerics.Statistics;

namespace ImageEnhancement.Benchmarks.Tables;

/// <summary>What the first call in a process costs.</summary>
internal static class StartTable
{
    /// <summary>Has a new process of this program print the times of <see cref="Timing.FirstCalls"/>.</summary>
    public const string FirstCallCommand = "first-call";

    private const int Runs = 5;

    public static Table Measure() => Programs.InTemporaryFolder(folder =>
    {
        var table = new Table("auto, Bgra32", "warming up, ms", "first call, ms", "later calls, ms");
        void Add(string name, string program, params string[] arguments)
        {
            string[][] runs = [.. Enumerable.Range(0, Runs).Select(_ => Programs.Run(program, arguments).Split(' '))];
            double Median(int column) => runs.Select(run => double.Parse(run[column], provider: null)).Median();
            table.Add(name, $"{Median(0):0}", $"{Median(1):0}", $"{Median(2):0}");
        }

        Add("JIT", Programs.Self, FirstCallCommand, "cold");
        Add("JIT, warmed up", Programs.Self, FirstCallCommand, "warmed");
        Add("Native AOT", PublishNative(folder, "x86-64-v2"));
        Add("Native AOT, for this processor", PublishNative(folder, "native"));
        return table;
    });

    private static string PublishNative(string parent, string instructionSet)
    {
        string folder = Directory.CreateDirectory(Path.Combine(parent, instructionSet)).FullName;
        string sources = Path.Combine(Repository.Root, "benchmarks", "ImageEnhancement.Benchmarks", "Timing");
        foreach (string file in (string[])["FirstCalls.cs", "Elapsed.cs"])
        {
            File.Copy(Path.Combine(sources, file), Path.Combine(folder, file));
        }

        File.WriteAllText(Path.Combine(folder, "Main.cs"), "Console.Write(ImageEnhancement.Benchmarks.Timing.FirstCalls.Measure(false));");
        File.WriteAllText(Path.Combine(folder, "first.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <PublishAot>true</PublishAot>
                <IlcInstructionSet>{instructionSet}</IlcInstructionSet>
              </PropertyGroup>
              <ItemGroup>
                <Reference Include="{typeof(IEnhancer).Assembly.Location}" />
                <Reference Include="{typeof(System.Numerics.Tensors.TensorPrimitives).Assembly.Location}" />
              </ItemGroup>
            </Project>
            """);
        Programs.Run("dotnet", "publish", folder, "-o", Path.Combine(folder, "out"));
        return Path.Combine(folder, "out", "first");
    }
}
