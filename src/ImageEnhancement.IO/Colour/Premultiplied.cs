namespace ImageEnhancement.IO.Colour;

internal static class Premultiplied
{
    /// <summary>Divides the colours of a raster that is not yet shared by its alpha, if it has any.</summary>
    public static void Undo(Raster raster)
    {
        float[] row = new float[raster.RowSamples];
        for (int y = 0; raster.HasAlpha && y < raster.Height; y++)
        {
            raster.ReadRow(y, row);
            for (int at = 0; at < row.Length; at += raster.Bands)
            {
                float alpha = row[at + raster.Channels];
                foreach (ref float sample in row.AsSpan(at, raster.Channels))
                {
                    sample = alpha > 0 ? Math.Min(sample / alpha, 1) : 0;
                }
            }

            raster.WriteRow(y, row);
        }
    }
}
