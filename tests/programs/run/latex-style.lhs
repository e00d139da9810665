\section{A \emph{literate} program}
\begin{code}
main :: IO ()
main = putStrLn greeting
\end{code}
Prose between the blocks.
\begin{code}
greeting :: String
greeting = "\\end{code} ends a block only at the start of a line"
\end{code}
