namespace ImageEnhancement.Execution;

/// <summary>What a stream remembers between frames. It takes in a frame only once the caller's whole call has succeeded.</summary>
internal interface IStreamState
{
    /// <summary>Must not fail.</summary>
    void AcceptFrame();
}
