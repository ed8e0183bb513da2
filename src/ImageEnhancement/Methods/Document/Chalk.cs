using System.Drawing;
using ImageEnhancement.Buffers;
using ImageEnhancement.Execution;
using ImageEnhancement.Statistics;
using ImageEnhancement.Vectors;

namespace ImageEnhancement;

/// <summary>
/// Tells light writing on a dark ground from the usual kind. A stroke differs much from the mean of the pixels beside it, and the
/// ground differs only a little the other way, so the differences are skewed towards the writing. An edge or noise has no skew.
/// </summary>
internal static class Chalk
{
    private const int Lines = 24;
    private const int StepsAcross = 240;
    private const int ShortestStep = 2;

    // On each side. A single neighbour would often lie on the next stroke.
    private const int Neighbours = 4;
    private const float LeastSkewOfDarkBoard = 0.12f;
    private const float LeastSkewOfPaleBoard = 0.5f;
    private const float BrightestBoard = 0.6f;
    private const float FaintestDifference = 2 * Levels.One;

    private static readonly Ramp IsPale = new(From: 0.4f, To: BrightestBoard);

    /// <summary>The source need not have been validated.</summary>
    public static bool IsIn(Job job, Rectangle? region)
    {
        // Whatever surrounds a board is least likely in the middle.
        Rectangle area = region ?? Rectangle.Inflate(new(0, 0, job.Width, job.Height), -job.Width / 8, -job.Height / 8);
        int reach = Neighbours * Math.Max(Math.Max(job.Width, job.Height) / StepsAcross, ShortestStep);
        float isChalk = area.Width > 2 * reach && IsSkewedToLight(job, area, reach) ? 1 : 0;
        job.Settle("chalk", ref isChalk);
        return isChalk > 0.5f;
    }

    [MethodImpl(HotLoop)]
    private static bool IsSkewedToLight(Job job, Rectangle area, int reach)
    {
        var source = new LumaRows(job.Source, job.Scratch);
        Row<float> lumas = job.Scratch.TakeRow<float>(job.Width);
        Row<float> differences = job.Scratch.TakeRow<float>(job.Width);
        Row<float> middle = lumas + (area.Left + reach);
        int length = area.Width - 2 * reach;
        (float tones, float squares, float cubes) = (0, 0, 0);
        for (int line = 0; line < Lines; line++)
        {
            // Unevenly spaced, or all might fall between lines of writing.
            int y = area.Top + (int)((line + line * 0.618 % 1) * area.Height / Lines);
            source.Read(y, lumas);
            CarryOverHidden(lumas, job.Width, job.Visibility, y);
            Simd.Fill(differences, length, new OverNeighbours(middle, reach / Neighbours));
            tones += middle.Sum(length);
            squares += RowSum.Of(new Product(differences, differences), length);
            cubes += RowSum.Of(new Cube(differences), length);
        }

        float count = (float)Lines * length;
        float variance = squares / count + FaintestDifference * FaintestDifference;
        float leastSkew = float.Lerp(LeastSkewOfDarkBoard, LeastSkewOfPaleBoard, IsPale.At(tones / count));
        return tones / count < BrightestBoard && cubes / count > leastSkew * MathF.Pow(variance, 1.5f);
    }

    private static void CarryOverHidden(Row<float> lumas, int width, Visibility visibility, int y)
    {
        float last = 0;
        for (int x = visibility.MayHidePartOf(y) ? 0 : width; x < width; x++)
        {
            last = lumas[x] = visibility.Shows(x, y) ? lumas[x] : last;
        }
    }

    private readonly struct OverNeighbours(Row<float> lumas, int step) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T>
        {
            T sum = 0f;
            for (int i = 1; i <= Neighbours; i++)
            {
                sum += T.Load(lumas, x - i * step) + T.Load(lumas, x + i * step);
            }

            return T.MultiplyAdd(sum, -0.5f / Neighbours, T.Load(lumas, x));
        }
    }

    private readonly struct Cube(Row<float> values) : IRowFormula
    {
        [MethodImpl(Inline)]
        public T At<T>(int x) where T : struct, ILanes<T> => T.Load(values, x) * T.Load(values, x) * T.Load(values, x);
    }
}
